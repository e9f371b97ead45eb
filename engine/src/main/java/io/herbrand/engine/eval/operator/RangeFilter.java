package io.herbrand.engine.eval.operator;

import io.herbrand.storage.value.Words;

/**
 * Compares a column with a constant by plain arithmetic, for batches in which all words are of the
 * constant's kind. Other batches take the general way.
 */
final class RangeFilter implements CompiledTerm {
  private final ComparisonTerm general;

  /** The outcomes inside the range. A row passes there, or else only outside. */
  private final int inside;

  private final boolean passesOutside;

  RangeFilter(ComparisonTerm general, int accepted) {
    this.general = general;
    this.passesOutside = accepted == ComparisonTerm.NOT_EQUAL;
    this.inside = passesOutside ? ComparisonTerm.EQUAL : accepted;
  }

  @Override
  public long[] evaluate(int[] rows, int count) {
    return general.evaluate(rows, count);
  }

  @Override
  public int select(int[] rows, int count, int[] selected) {
    long constant = count == 0 ? Words.NULL : general.right.evaluate(rows, count)[rows[0]];
    int kindBits = Words.comparableBits(constant, inside == ComparisonTerm.EQUAL);
    if (kindBits == 0) {
      return general.select(rows, count, selected);
    }
    long kindStart = Words.isSmallInt(constant) ? Long.MIN_VALUE / 2 : constant & (-1L << kindBits);
    long kindEnd = kindStart + (1L << kindBits) - 1;
    int gap = (inside & ComparisonTerm.EQUAL) == 0 ? 1 : 0;
    long low = (inside & ComparisonTerm.LESS) == 0 ? constant + gap : kindStart;
    long high = (inside & ComparisonTerm.GREATER) == 0 ? constant - gap : kindEnd;
    int flip = passesOutside ? 0 : 1;

    long[] words = general.left.evaluate(rows, count);
    long offsets = 0;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      long word = words[row];
      offsets |= word - kindStart;
      selected[kept] = row;
      kept += (int) (((word - low) | (high - word)) >>> 63) ^ flip;
    }
    return offsets >>> kindBits == 0 ? kept : general.select(rows, count, selected);
  }
}
