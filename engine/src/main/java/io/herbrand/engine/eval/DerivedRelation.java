package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a predicate that is being evaluated. A round's new rows collect aside, and {@link
 * #commit} appends them, so the relation stands still while rules read it.
 */
final class DerivedRelation {
  final Rows rows;
  final MemoryBudget rowAccount;
  final RoundCollector collector;
  private final @Nullable BatchSink[] writers;
  private int deltaStart;

  /** Duplicates are dropped if there is a {@code setAccount}, which pays for finding them. */
  DerivedRelation(Predicate predicate, Workspace workspace, @Nullable MemoryBudget setAccount) {
    int lanes = workspace.threads();
    int arity = predicate.arity();
    this.rowAccount = workspace.budget.account();
    this.rows = new Rows(arity, rowAccount);
    if (setAccount != null && !predicate.isSet()) {
      this.collector = new BestCollector(predicate, workspace, rowAccount, setAccount);
    } else if (setAccount != null && JoinQuery.takesPackedRows(predicate)) {
      this.collector = new PairCollector(workspace, rowAccount, setAccount);
    } else {
      this.collector = new RowCollector(arity, lanes, rowAccount, setAccount);
    }
    this.writers = new BatchSink[lanes];
  }

  /** Whether its writers take packed pairs, which have their mask in a third column. */
  boolean takesPacked() {
    return collector instanceof PairCollector;
  }

  /** Where the rows of the last commit begin. */
  int deltaStart() {
    return deltaStart;
  }

  /** The rows from before the last commit, as a view that follows later commits. */
  Relation olderRows() {
    return new Relation() {
      @Override
      public int arity() {
        return rows.arity();
      }

      @Override
      public int size() {
        return deltaStart;
      }

      @Override
      public void read(int column, int from, int count, long[] into) {
        rows.read(column, from, count, into);
      }
    };
  }

  BatchSink writer(int lane) {
    BatchSink writer = writers[lane];
    if (writer == null) {
      writer = collector.newWriter(lane);
      writers[lane] = writer;
    }
    return writer;
  }

  /** Appends the rows written since the last commit, and tells whether there were any. */
  boolean commit() {
    deltaStart = rows.size();
    collector.moveTo(rows);
    return rows.size() > deltaStart;
  }
}
