package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.value.Dictionary;
import java.util.function.Consumer;

/** Runs {@link Step.Generate}: extends each row by those that a generator gives for it. */
final class GenerateOperator extends ExpandingOperator {
  private final Generator generator;
  private final Dictionary dictionary;
  private final BatchProjection arguments;
  private final long[][] targets;
  private final Consumer<long[]> collector = this::collect;

  GenerateOperator(Step.Generate step, OperatorSite site) {
    super(site);
    this.generator = step.generator();
    this.dictionary = site.environment().dictionary();
    this.arguments = new BatchProjection(step.arguments(), site.input(), dictionary);
    this.targets = output.define(step.targets());
  }

  @Override
  public void push(int count) {
    long[][] columns = arguments.evaluate(count);
    long[] words = new long[columns.length];
    for (currentRow = 0; currentRow < count; currentRow++) {
      for (int i = 0; i < words.length; i++) {
        words[i] = columns[i][currentRow];
      }
      generator.generate(words, dictionary, collector);
    }
    emitPending();
  }

  private void collect(long[] row) {
    for (int i = 0; i < targets.length; i++) {
      targets[i][pendingRows] = row[i];
    }

    endRow();
  }
}
