package io.herbrand.storage.value;

/**
 * The encoding of a value as one {@code long}. Within a dictionary every value has exactly one
 * word, so joins and duplicate elimination compare words alone.
 *
 * <pre>
 * 00... and 11...   an integer in [-2^62, 2^62), as itself
 * 01...             zero or a double in ±[2^-255, 2^256): sign, 9 bits of exponent, 52 of fraction
 * 10 tttt payload   a 4-bit tag and 58 bits: a small value, or an id in the dictionary
 * </pre>
 *
 * <p>Ids count up from zero, so interned values are as dense as small integers are. Stored
 * databases hold words, so this encoding is a part of their format.
 */
public final class Words {
  /** The word of no value, which marks the free slots of hash tables. */
  public static final long NONE = Long.MIN_VALUE;

  public static final long NULL = NONE | (1L << 58);
  public static final long FALSE = NONE | (2L << 58);
  public static final long TRUE = FALSE + 1;

  // Tags whose payload is the value. Dates and times are biased, so that their words are in order.
  // The least payload of tag 0 is NONE, and so no instant.
  static final int INSTANT = 0;
  static final int NULL_TAG = 1;
  static final int BOOLEAN = 2;
  static final int DATE = 3;
  static final int TIME = 4;
  static final int TIMESTAMP = 5;
  static final int DECIMAL = 6;

  // Tags whose payload is an id. The first byte of an EXTENDED value says what it is.
  static final int SYMBOL = 7;
  static final int TEXT = 8;
  static final int COMPOUND = 9;
  static final int SEQUENCE = 10;
  static final int BOXED_NUMBER = 11;
  static final int BOXED_TIMESTAMP = 12;
  static final int UUID = 13;
  static final int BINARY = 14;
  static final int EXTENDED = 15;

  private static final int ORDERED_TAGS =
      1 << INSTANT | 1 << BOOLEAN | 1 << DATE | 1 << TIME | 1 << TIMESTAMP;
  private static final int TAG_SHIFT = 58;
  private static final int TAGGED = 0b10_0000;
  private static final long PAYLOAD_MASK = (1L << TAG_SHIFT) - 1;
  private static final long BIAS = 1L << (TAG_SHIFT - 1);

  private static final long DOUBLE_ZERO = 1L << 62;
  private static final long DOUBLE_SIGN = 1L << 61;
  private static final long LEAST_EXPONENT = 1L << 52;
  private static final long DROPPED_EXPONENTS = 767L << 52;

  private Words() {}

  /** Whether this word is an integer that stands for itself. Any other {@code long} is interned. */
  public static boolean isSmallInt(long word) {
    return (word ^ (word << 1)) >= 0;
  }

  /** Whether this word is a double that {@link #toDouble} can read without the dictionary. */
  public static boolean isSmallDouble(long word) {
    return word >>> 62 == 1;
  }

  /** Whether this word is an integer, a decimal or a double, of any size. */
  public static boolean isNumber(long word) {
    return word >>> 62 != 2 || has(word, DECIMAL) || has(word, BOXED_NUMBER);
  }

  /** Whether the values of two words compare as the words do, and their difference is a long. */
  public static boolean areInOrder(long left, long right) {
    if (isSmallInt(left)) {
      return isSmallInt(right);
    }
    return (left ^ right) >>> TAG_SHIFT == 0
        && left >>> 62 == 2
        && (ORDERED_TAGS >> tag(left) & 1) != 0;
  }

  /**
   * The words that compare with this one as their values do are a run of 2^n. This is n, or 0 if
   * there are none. The run of the integers starts at -2^62, and any other at a multiple of 2^n.
   */
  public static int comparableBits(long word, boolean forEqualityOnly) {
    if (isSmallInt(word)) {
      return Long.SIZE - 1;
    }
    if (isSmallDouble(word)) {
      return (word & DOUBLE_SIGN) == 0 ? Long.numberOfTrailingZeros(DOUBLE_SIGN) : 0;
    }
    return areInOrder(word, word) || (forEqualityOnly && isText(word)) ? TAG_SHIFT : 0;
  }

  public static boolean isSymbol(long word) {
    return has(word, SYMBOL);
  }

  public static boolean isText(long word) {
    return has(word, TEXT);
  }

  public static boolean isCompound(long word) {
    return has(word, COMPOUND);
  }

  public static boolean isSequence(long word) {
    return has(word, SEQUENCE);
  }

  public static long of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  /** The value of a word for which {@link #isSmallDouble} holds. */
  public static double toDouble(long word) {
    if (word == DOUBLE_ZERO) {
      return 0;
    }
    long magnitude = (word & (DOUBLE_SIGN - 1)) + DROPPED_EXPONENTS;
    return Double.longBitsToDouble((word & DOUBLE_SIGN) << 2 | magnitude);
  }

  /** The double nearest to a number that is not interned, and NaN for any other word. */
  public static double nearestDouble(long word) {
    if (isSmallInt(word)) {
      return (double) word;
    } else if (isSmallDouble(word)) {
      return toDouble(word);
    }
    return has(word, DECIMAL) ? SmallDecimals.nearestDouble(word) : Double.NaN;
  }

  /**
   * A timestamp rounded down to a length of time that divides a day. One that is interned, or would
   * be, stays as it is, like any other word.
   */
  public static long floorOfTimestamp(long word, long micros) {
    if (!has(word, TIMESTAMP)) {
      return word;
    }
    long floor = unbiased(word) - Math.floorMod(unbiased(word), micros);
    return fitsPayload(floor) ? biased(TIMESTAMP, floor) : word;
  }

  /** The word of a double, or {@link #NONE} if it has to be interned. */
  static long ofDouble(double number) {
    if (number == 0) {
      return DOUBLE_ZERO;
    }
    long bits = Double.doubleToRawLongBits(number);
    long magnitude = (bits & Long.MAX_VALUE) - DROPPED_EXPONENTS;
    if (magnitude < LEAST_EXPONENT || magnitude >= DOUBLE_SIGN) {
      return NONE;
    }
    return DOUBLE_ZERO | (bits < 0 ? DOUBLE_SIGN : 0) | magnitude;
  }

  public static boolean isNested(long word) {
    return isCompound(word) || isSequence(word);
  }

  /** Whether this word has a meaning only together with its dictionary. */
  public static boolean isInterned(long word) {
    return word >>> 62 == 2 && tag(word) >= SYMBOL;
  }

  static boolean has(long word, int tag) {
    return word >>> TAG_SHIFT == (TAGGED | tag);
  }

  /** Meaningless for small integers and small doubles. */
  static int tag(long word) {
    return (int) (word >>> TAG_SHIFT) & 0b1111;
  }

  static long tagged(int tag, long payload) {
    return NONE | (long) tag << TAG_SHIFT | payload;
  }

  public static int id(long word) {
    return (int) word;
  }

  static boolean fitsPayload(long signed) {
    return signed >= -BIAS && signed < BIAS;
  }

  static long biased(int tag, long signed) {
    return tagged(tag, signed + BIAS);
  }

  static long unbiased(long word) {
    return (word & PAYLOAD_MASK) - BIAS;
  }
}
