package io.herbrand.engine.eval.operator;

import io.herbrand.storage.value.Words;

/**
 * A term that is compiled to run on the columns of a batch. It evaluates only the rows that it is
 * asked for.
 */
interface CompiledTerm {
  /**
   * An array with the value of each of {@code rows[0..count)} at that row's position. Read only.
   */
  long[] evaluate(int[] rows, int count);

  /** Lists in {@code selected} those of the rows for which it is true, and returns their number. */
  default int select(int[] rows, int count, int[] selected) {
    long[] values = evaluate(rows, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      selected[kept] = row;
      kept += values[row] == Words.TRUE ? 1 : 0;
    }
    return kept;
  }
}
