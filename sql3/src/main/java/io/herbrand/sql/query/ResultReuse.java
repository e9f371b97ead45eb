package io.herbrand.sql.query;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One statement's use of the cache of results. It owns the statement's fork of the dictionary. */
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
  private boolean found;

  ResultReuse(Catalog catalog, ResultCache cache, Dictionary dictionary, MemoryBudget budget) {
    this.catalog = catalog;
    this.cache = cache;
    this.time = cache.now();
    this.budget = budget;
    this.wordBudget = budget.account();
    this.words = dictionary.fork(wordBudget);
  }

  Dictionary words() {
    return words;
  }

  /** The rows in this statement's words. */
  Relation encode(List<List<Value>> values, int arity) {
    Rows rows = new Rows(arity, budget);
    values.forEach(row -> rows.add(row.stream().mapToLong(words::encode).toArray()));
    return rows;
  }

  /** The current rows of an entry, if they are kept under this key. */
  Optional<Relation> find(Predicate key, CatalogEntry entry) {
    if (!cache.mayHold(key)) {
      return Optional.empty();
    }
    Optional<Relation> earlier =
        versionsOf(entry)
            .flatMap(versions -> cache.find(key, versions, time))
            .map(rows -> rows.in(words, budget));
    found |= earlier.isPresent();
    return earlier;
  }

  /** Whether {@link #find} has found any. */
  boolean hasFound() {
    return found;
  }

  /** Whether {@link #find} would find them. */
  boolean holds(Predicate key, CatalogEntry entry) {
    return cache.mayHold(key)
        && versionsOf(entry).flatMap(versions -> cache.find(key, versions, time)).isPresent();
  }

  /** Whether the entry's rows follow from the catalog alone. */
  boolean canKeep(CatalogEntry entry) {
    return versionsOf(entry).isPresent();
  }

  void keep(Predicate key, CatalogEntry entry, Relation rows) {
    versionsOf(entry).ifPresent(versions -> put(key, versions, rows));
  }

  /** Whether the program is known to have an answer set, with its inputs as they are now. */
  boolean isConsistent(StoredProgram program) {
    return versionsOf(program.version(), program.reads())
        .flatMap(versions -> cache.find(consistencyKey(program), versions, time))
        .isPresent();
  }

  void keepConsistent(StoredProgram program) {
    versionsOf(program.version(), program.reads())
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
    if (entry instanceof StoredTable table) {
      return Optional.of(Set.of(table.version().orElseThrow()));
    }
    if (entry instanceof StoredView view && view.body().isRepeatable()) {
      return versionsOf(view.version(), view.reads());
    }
    // The numbers of models hold only within a statement.
    if (entry instanceof CatalogEntry.Derived derived
        && derived.reading() != ReasoningMode.MODELS) {
      StoredProgram program = derived.program();
      return versionsOf(program.version(), program.readsOf(derived.view().forSql().predicate()));
    }
    return Optional.empty();
  }

  private Optional<Set<Long>> versionsOf(long own, Set<QualifiedName> reads) {
    Set<Long> all = new HashSet<>(Set.of(own));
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
