package io.herbrand.sql.query;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.table.TableSource;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * The rules and inputs that a query's outputs depend on, as {@link Linker} has found them. It holds
 * no row.
 *
 * @param tables the predicates of the tables that are read
 * @param reused the views and predicates whose rows were in the cache
 * @param computed the other views and predicates
 * @param solved those of them whose rows come from a search for answer sets, and not from rules
 * @param searched the programs that are read, and that only a search can answer for
 * @param isRepeatable whether the rules of its views hold no time and no chance
 */
record LinkedQuery(
    Program program,
    Set<Predicate> tables,
    Set<Predicate> reused,
    Set<Predicate> computed,
    Map<Predicate, ProgramPredicate> solved,
    Set<StoredProgram> searched,
    boolean isRepeatable) {

  /** The predicates whose rows are given to the rules. */
  Set<Predicate> inputs() {
    Set<Predicate> inputs = new LinkedHashSet<>(tables);
    inputs.addAll(reused);
    inputs.addAll(solved.keySet());
    return inputs;
  }

  /** Those of {@link #solved} that hold each answer set. */
  Set<Predicate> models() {
    Map<Predicate, ProgramPredicate> models = new HashMap<>(solved);
    models.values().removeIf(entry -> entry.mode() != ReasoningMode.MODELS);
    return models.keySet();
  }

  /** Whether a table has no version, and so fetches its rows anew for each run. */
  boolean readsOutside(Catalog catalog) {
    return tables.stream().anyMatch(table -> TableSource.of(table, catalog).version().isEmpty());
  }

  /** The rules to compile. A table that fetches its rows gains from every constant in them. */
  Program toCompile(Catalog catalog) {
    return readsOutside(catalog) ? ConstantFolding.apply(program) : program;
  }

  /** Whether the cache still has just the results that it had when this was linked. */
  boolean agreesWith(ResultReuse reuse) {
    for (Predicate predicate : computed) {
      if (reuse.find(predicate).isPresent()) {
        return false;
      }
    }
    return reused.isEmpty() || reused.stream().allMatch(each -> reuse.find(each).isPresent());
  }

  /** The predicate that stands for a solved one within its program. */
  static Predicate ownForm(Predicate predicate, ProgramPredicate entry) {
    return entry.mode() == ReasoningMode.CAUTIOUS
        ? predicate
        : entry.defined().forSql().predicate();
  }
}
