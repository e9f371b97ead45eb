package io.herbrand.storage.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;

/**
 * The largest text and array that a computation may make. A step on one value cannot always be
 * cancelled, and these limits keep it short.
 */
public final class ValueLimits {
  public static final int MAX_CHARACTERS = 100_000_000;
  public static final int MAX_ELEMENTS = MAX_CHARACTERS / Long.BYTES;

  private ValueLimits() {}

  /** For a text or a binary string. */
  public static void checkLength(long characters) {
    if (characters > MAX_CHARACTERS) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "the text would have over " + MAX_CHARACTERS + " characters");
    }
  }

  public static void checkElements(long count) {
    if (count > MAX_ELEMENTS) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "the array would have over " + MAX_ELEMENTS + " elements");
    }
  }
}
