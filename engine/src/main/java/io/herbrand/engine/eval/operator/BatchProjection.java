package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Dictionary;
import java.util.List;

/** Evaluates a list of terms on all rows of a batch, such as the head of a rule. */
final class BatchProjection {
  private final CompiledTerm[] expressions;
  private final long[][] columns;
  private final int[] allRows;

  BatchProjection(List<Term> terms, BatchFrame frame, Dictionary dictionary) {
    this.expressions = TermCompiler.compile(terms, frame, dictionary);
    this.columns = new long[expressions.length][];
    this.allRows = frame.allRows;
  }

  long[][] evaluate(int count) {
    for (int i = 0; i < expressions.length; i++) {
      columns[i] = expressions[i].evaluate(allRows, count);
    }
    return columns;
  }
}
