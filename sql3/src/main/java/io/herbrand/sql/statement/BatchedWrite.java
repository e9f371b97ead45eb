package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.BoundValue;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Runs a JDBC batch: a write, once for each of many lists of parameters, with one outcome for them
 * all.
 */
@FunctionalInterface
public interface BatchedWrite {
  /**
   * Runs the entries from {@code from} up to {@code to}. Puts the rows that each wrote into {@code
   * counts}, and returns where they all lead.
   *
   * @param reclaim frees what earlier entries have left unused
   */
  Draft apply(
      StatementRun run,
      List<List<BoundValue>> entries,
      int from,
      int to,
      long[] counts,
      UnaryOperator<Catalog> reclaim);

  /** Runs all entries. Neighbours whose types give them the same batch go to it together. */
  static Draft inRuns(
      StatementRun run,
      List<List<BoundValue>> entries,
      Function<List<BoundValue>, BatchedWrite> batchOf,
      long[] counts,
      UnaryOperator<Catalog> reclaim) {
    Draft draft = run.draft();
    BatchedWrite batch = batchOf.apply(entries.get(0));
    int from = 0;
    for (int i = 1; i < entries.size(); i++) {
      BatchedWrite next;
      try {
        next = batchOf.apply(entries.get(i));
      } catch (HerbrandException e) {
        throw inEntry(i, e);
      }
      if (!next.equals(batch)) {
        run.context().check();
        draft = batch.apply(run.next(draft, List.of()), entries, from, i, counts, reclaim);
        batch = next;
        from = i;
      }
    }
    return batch.apply(run.next(draft, List.of()), entries, from, entries.size(), counts, reclaim);
  }

  /** The batch in which each entry is a statement of its own, and sees those before it. */
  static BatchedWrite repeating(Function<StatementRun, WriteOutcome> action) {
    return (run, entries, from, to, counts, reclaim) -> {
      Draft draft = run.draft();
      for (int i = from; i < to; i++) {
        try {
          run.context().check();
          StatementRun entry = run.next(draft, entries.get(i));
          WriteOutcome outcome = run.context().inMemoryScope(() -> action.apply(entry));
          draft = outcome.draft().with(reclaim.apply(outcome.draft().catalog()));
          counts[i] = outcome.rowCount();
        } catch (HerbrandException e) {
          throw inEntry(i, e);
        }
      }
      return draft;
    };
  }

  /** The failure, with the number of the entry that it happened in. */
  static HerbrandException inEntry(int index, HerbrandException failure) {
    String problem = failure.problem() + ", in entry " + (index + 1) + " of the batch";
    HerbrandException named = new HerbrandException(failure.code(), problem).at(failure.location());
    String hint = failure.hint();
    return hint == null ? named : named.withHint(hint);
  }
}
