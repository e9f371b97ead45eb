package io.herbrand.storage.index;

/** Multiplicative hashing of words. The high bits of the result are the good ones. */
public final class Hashing {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Hashing() {}

  public static long mix(long word) {
    long product = word * GOLDEN_RATIO;
    return (product ^ (product >>> 29)) * GOLDEN_RATIO;
  }
}
