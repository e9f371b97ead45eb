package io.herbrand.storage.index;

/**
 * Multiplicative hashing of words, for the hash tables of joins and sets. The high bits of the
 * result are the good ones.
 */
public final class Hashing {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Never read. */
  @SuppressWarnings("UnusedVariable")
  private static long kept;

  private Hashing() {}

  /** Keeps the compiler from dropping loads whose only use is to fill the cache. */
  static void keep(long sumOfLoads) {
    // Next to never true, as threads that wrote here would slow each other.
    if (sumOfLoads == GOLDEN_RATIO) {
      kept = sumOfLoads;
    }
  }

  public static long mix(long word) {
    long product = word * GOLDEN_RATIO;
    return (product ^ (product >>> 29)) * GOLDEN_RATIO;
  }
}
