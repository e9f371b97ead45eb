package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.value.Words;

/**
 * Drops the rows of a batch in which a variable is NULL, as every join of SQL must. It costs least
 * if there is no NULL, as is usual.
 */
final class NotNullOperator extends SelectingOperator {
  private final long[] words;

  NotNullOperator(Variable variable, OperatorSite site) {
    super(site);
    this.words = output.column(variable);
  }

  @Override
  int select(int count, int[] rows) {
    if (!hasNull(count)) {
      return count;
    }
    int kept = 0;
    for (int row = 0; row < count; row++) {
      rows[kept] = row;
      kept += words[row] != Words.NULL ? 1 : 0;
    }
    return kept;
  }

  private boolean hasNull(int count) {
    for (int row = 0; row < count; row++) {
      if (words[row] == Words.NULL) {
        return true;
      }
    }
    return false;
  }
}
