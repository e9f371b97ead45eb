package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.KeyTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operators for the body of a nested literal. Each row that enters it has a tag, which its
 * solutions keep.
 */
final class Subplan {
  static final Variable TAG = new Variable("@tag");

  private final long[][] inputs;
  private final long[][] innerInputs;
  private final long[] innerTags;
  private final Operator first;

  /**
   * {@code solutions} gets the tag, then the plan's output. A row is given up once its tag is in
   * {@code settled}.
   */
  Subplan(Step.Nested step, OperatorSite site, BatchSink solutions, @Nullable BitSet settled) {
    PipelineEnvironment environment = site.environment();
    BatchFrame inner = new BatchFrame(site.input().capacity());
    this.inputs = site.input().columns(step.literal().inputs(), environment.dictionary());
    this.innerInputs = inner.define(step.literal().inputs());
    this.innerTags = inner.define(TAG);
    List<Term> output = new ArrayList<>(List.of(TAG));
    output.addAll(step.plan().output());
    OperatorChain chain =
        new OperatorChain(
            step.plan().steps(), inner, Variables.ofTerms(output), environment, settled);
    this.first = chain.writing(output, environment, solutions);
  }

  /** The columns of the inputs in the enclosing frame. */
  long[][] inputs() {
    return inputs;
  }

  /**
   * Solves the body for {@code rows[0..count)} of the enclosing frame, tagged {@code tags[row]}.
   */
  void run(int[] rows, int count, int[] tags) {
    if (count == 0) {
      return;
    }
    BatchFrame.gather(inputs, rows, count, innerInputs);
    for (int i = 0; i < count; i++) {
      innerTags[i] = tags[rows[i]];
    }
    first.push(count);
  }

  /**
   * Tags each row with the number of its inputs in {@code known}, and lists the rows whose inputs
   * are new there.
   *
   * @return how many it listed
   */
  int findNewInputs(KeyTable known, int count, int[] tags, int[] rows) {
    int firstNew = known.size();
    known.intern(inputs, count, tags);
    int listed = 0;
    for (int row = 0; row < count; row++) {
      if (tags[row] == firstNew + listed) {
        rows[listed++] = row;
      }
    }
    return listed;
  }
}
