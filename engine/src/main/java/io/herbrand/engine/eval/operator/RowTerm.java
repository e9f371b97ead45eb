package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Dictionary;
import java.util.List;

/** A term, evaluated for one row at a time by an executor that has no batches. For one thread. */
public final class RowTerm {
  private static final int[] ONLY_ROW = {0};

  private final long[][] columns;
  private final CompiledTerm expression;

  public RowTerm(Term term, List<Term.Variable> variables, Dictionary dictionary) {
    BatchFrame frame = new BatchFrame(1);
    columns = frame.define(variables);
    expression = TermCompiler.compile(term, frame, dictionary);
  }

  /** The term's word, given one for each of the variables. */
  public long evaluate(long... words) {
    for (int i = 0; i < columns.length; i++) {
      columns[i][0] = words[i];
    }
    return expression.evaluate(ONLY_ROW, 1)[0];
  }
}
