package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Words;

/**
 * Gives the words in a set 32-bit codes, which halves its size. Words that share their high bits
 * with the first one, as small integers or texts do, are their low bits. All others are numbered
 * -1, -2, ... as they come, so even scattered words get dense codes.
 */
final class WordCodes {
  /** The code of no word. */
  static final int ABSENT = Integer.MIN_VALUE;

  private static final int LOW_BITS = 31;
  private static final long UNSET = Long.MAX_VALUE;

  private final KeyTable farWords;
  private long highBits = UNSET;

  WordCodes(MemoryBudget budget) {
    this.farWords = new KeyTable(1, budget);
  }

  /** Whether the word is its own code. Then so are all words of its block of 64. */
  private boolean isNear(long word) {
    return word >> LOW_BITS == highBits;
  }

  int find(long word) {
    if (isNear(word)) {
      return (int) word & Integer.MAX_VALUE;
    }
    int id = farWords.find(word);
    return id == KeyTable.ABSENT ? ABSENT : ~id;
  }

  int intern(long word) {
    return isNear(word) ? (int) word & Integer.MAX_VALUE : internOther(word);
  }

  /** {@code codes[i]} is the code of {@code words[rows[i]]}. */
  void intern(long[] words, int[] rows, int count, int[] codes) {
    for (int i = 0; i < count; i++) {
      codes[i] = intern(words[rows[i]]);
    }
  }

  /** Shows the visitor the words of some codes of one block, packed where they are neighbours. */
  void decode(int block, long mask, PairSet.Visitor visitor) {
    if (block >= 0) {
      visitor.visit(word((block << 6) + Long.numberOfTrailingZeros(mask)), mask);
      return;
    }
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      long word = word((block << 6) + Long.numberOfTrailingZeros(rest));
      visitor.visit(word, 1L << word);
    }
  }

  private long word(int code) {
    return code >= 0 ? highBits << LOW_BITS | code : farWords.key(~code, 0);
  }

  private int internOther(long word) {
    if (highBits == UNSET && word != Words.NULL) {
      highBits = word >> LOW_BITS;
      return intern(word);
    }
    return ~farWords.intern(word);
  }
}
