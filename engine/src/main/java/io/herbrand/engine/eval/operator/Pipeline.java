package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.plan.JoinPlan;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import java.util.List;

/** The operators of a join plan, ready to run on one thread. */
public final class Pipeline {
  private final int[] scannedColumns;
  private final long[][] scanned;
  private final Operator first;
  private final int batchRows;
  private final RunContext context;
  private final PipelineEnvironment.RowCounts counts;
  private final BatchSink writer;

  public Pipeline(JoinPlan plan, PipelineEnvironment environment, BatchSink writer) {
    this.batchRows = environment.batchRows();
    this.context = environment.context();
    this.counts = environment.counts();
    this.writer = writer;
    BatchFrame frame = new BatchFrame(batchRows);
    Step.Probe scan = plan.scan();
    this.scanned = frame.define(scan == null ? List.of() : scan.variables());
    this.scannedColumns = new int[scanned.length];
    for (int i = 0; scan != null && i < scanned.length; i++) {
      // A look-up gives the payload of an index, which has just these columns.
      scannedColumns[i] = scan.keys().isEmpty() ? scan.columns().get(i) : i;
    }
    OperatorChain chain =
        new OperatorChain(plan.steps(), frame, Variables.ofTerms(plan.output()), environment, null);
    this.first = chain.writing(plan.output(), environment, writer);
  }

  /** The rows that it has scanned, and that its joins have given. */
  public long rowsTried() {
    return counts.rows;
  }

  /** See {@link BatchSink#rowsAdded}. The writer may serve other pipelines too. */
  public long rowsAdded() {
    return writer.rowsAdded();
  }

  /** Runs the plan on the rows {@code [from, to)} of its scan, and writes all that they give. */
  public void run(Relation rows, int from, int to) {
    counts.rows += to - from;
    int start = from;
    while (start < to) {
      int count = Math.min(batchRows, to - start);
      if (count == batchRows) {
        context.check();
      }
      for (int i = 0; i < scanned.length; i++) {
        rows.read(scannedColumns[i], start, count, scanned[i]);
      }
      first.push(count);
      start += count;
    }
  }
}
