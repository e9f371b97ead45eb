package io.herbrand.sql.query;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One run's use of the cache of results. It owns the run's fork of the dictionary. */
final class ResultReuse {
  /** The cache takes at most this part of the memory budget. */
  private static final int BUDGET_DIVISOR = 4;

  private final Catalog catalog;
  private final ResultCache cache;
  private final long time;
  private final MemoryBudget budget;
  private final MemoryBudget wordBudget;
  private final Dictionary words;
  private final Map<QualifiedName, Optional<Set<Long>>> knownVersions = new HashMap<>();
  private final Map<Predicate, Relation> found = new HashMap<>();

  private ResultReuse(TableAccess access, ResultCache cache) {
    this.catalog = access.catalog();
    this.cache = cache;
    this.time = cache.now();
    this.budget = access.context().budget().account();
    this.wordBudget = budget.account();
    this.words = catalog.storage().dictionary().fork(wordBudget);
  }

  /** With the cache that goes with the statement's snapshot. */
  static ResultReuse of(TableAccess access) {
    return new ResultReuse(access, ResultCache.of(access.catalog()));
  }

  /** With an empty cache, so that all that a query reads comes with its rules. */
  static ResultReuse none(TableAccess access) {
    return new ResultReuse(access, new ResultCache());
  }

  Dictionary words() {
    return words;
  }

  /** The current rows of a view or predicate, if they are kept. What is found once stays found. */
  Optional<Relation> find(Predicate predicate) {
    if (!found.containsKey(predicate) && cache.mayHold(predicate)) {
      versionsOf(predicate)
          .flatMap(versions -> cache.find(predicate, versions, time))
          .ifPresent(rows -> found.put(predicate, rows.in(words, budget)));
    }
    return Optional.ofNullable(found.get(predicate));
  }

  /** Whether the rows of a view or predicate follow from the catalog alone. */
  boolean canKeep(Predicate predicate) {
    return versionsOf(predicate).isPresent();
  }

  void keep(Predicate predicate, Relation rows) {
    versionsOf(predicate).ifPresent(versions -> put(predicate, versions, rows));
  }

  /** Whether the program is known to have an answer set, with its inputs as they are now. */
  boolean isConsistent(StoredProgram program) {
    return versionsOf(program.id(), program.reads())
        .flatMap(versions -> cache.find(consistencyKey(program), versions, time))
        .isPresent();
  }

  void keepConsistent(StoredProgram program) {
    versionsOf(program.id(), program.reads())
        .ifPresent(versions -> put(consistencyKey(program), versions, new Rows(0, budget)));
  }

  private static Predicate consistencyKey(StoredProgram program) {
    return Predicate.set(program.label(), 0);
  }

  private void put(Predicate key, Set<Long> versions, Relation rows) {
    long limit = budget.limitBytes() / BUDGET_DIVISOR;
    if (CachedRows.bytesOf(rows) <= limit) {
      cache.put(key, versions, new CachedRows(rows, words, wordBudget.usedBytes()), limit);
    }
  }

  private Optional<Set<Long>> versionsOf(Predicate predicate) {
    return catalog.ownerOf(predicate).flatMap(this::versionsOf);
  }

  /** The versions of all that decides an entry's rows. Empty if something else has a say too. */
  private Optional<Set<Long>> versionsOf(CatalogEntry entry) {
    Optional<Set<Long>> versions = knownVersions.get(entry.name());
    if (versions == null) {
      versions = collectVersions(entry);
      knownVersions.put(entry.name(), versions);
    }
    return versions;
  }

  private Optional<Set<Long>> collectVersions(CatalogEntry entry) {
    if (entry instanceof TableSource table) {
      return table.version().stream().mapToObj(Set::of).findAny();
    }
    if (entry instanceof StoredView view && view.body().isRepeatable()) {
      return versionsOf(view.id(), view.inputs());
    }
    // The numbers of models hold only within a statement.
    if (entry instanceof ProgramPredicate derived && derived.mode() != ReasoningMode.MODELS) {
      return versionsOf(derived.program().id(), derived.inputs());
    }
    return Optional.empty();
  }

  /** A view or program never changes, so its id serves as its version. */
  private Optional<Set<Long>> versionsOf(ObjectId own, Set<QualifiedName> reads) {
    Set<Long> all = new HashSet<>(Set.of(own.number()));
    for (QualifiedName read : reads) {
      Optional<Set<Long>> versions = versionsOf(catalog.entry(read));
      if (versions.isEmpty()) {
        return Optional.empty();
      }
      all.addAll(versions.get());
    }
    return Optional.of(all);
  }
}
