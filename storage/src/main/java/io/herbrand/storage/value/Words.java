package io.herbrand.storage.value;

/**
 * The encoding of a value as one {@code long}. Within a dictionary every value has exactly one
 * word, so joins and duplicate elimination compare words alone.
 *
 * <pre>
 * 00... and 11...   an integer in [-2^62, 2^62), as itself
 * 01...             a double whose exponent is not extreme
 * 10 tttt payload   a 4-bit tag and 58 bits: a small value, or an id in the dictionary
 * </pre>
 *
 * <p>Ids count up from zero, so interned values are as dense as small integers are.
 */
public final class Words {
  /** The word of no value, which marks the free slots of hash tables. */
  public static final long NONE = Long.MIN_VALUE;

  public static final long NULL = NONE | (1L << 58);
  public static final long FALSE = NONE | (2L << 58);
  public static final long TRUE = FALSE + 1;

  private Words() {}

  /** Whether this word is an integer that stands for itself. Any other {@code long} is interned. */
  public static boolean isSmallInt(long word) {
    return (word ^ (word << 1)) >= 0;
  }

  public static long of(boolean truth) {
    return truth ? TRUE : FALSE;
  }
}
