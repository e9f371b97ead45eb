package io.herbrand.sql.function.scalar;

import io.herbrand.storage.limit.Polling;
import org.jspecify.annotations.Nullable;

/**
 * Finds one text in another for the functions on text, in time linear in their lengths. An empty
 * text occurs everywhere.
 */
final class TextSearch {
  /** Java's search is faster as a rule, but may compare so many characters without a pause. */
  private static final long MAX_PLAIN_STEPS = 1 << 24;

  private final String text;
  private final String sought;

  /** Knuth, Morris and Pratt's: the longest proper prefix that each prefix ends in. */
  private final int @Nullable [] borders;

  private long searches;

  TextSearch(String text, String sought) {
    this.text = text;
    this.sought = sought;
    boolean plain =
        sought.length() <= 2
            || sought.length() > text.length()
            || (long) text.length() * sought.length() <= MAX_PLAIN_STEPS;
    this.borders = plain ? null : bordersOf(sought);
  }

  /** The first offset from this one on at which it occurs, or -1. */
  int from(int offset) {
    Polling.atStep(searches++);
    if (borders == null) {
      return text.indexOf(sought, offset);
    }
    int matched = 0;
    for (int i = offset; i < text.length(); i++) {
      Polling.atStep(i);
      matched = advance(sought, borders, matched, text.charAt(i));
      if (matched == sought.length()) {
        return i + 1 - matched;
      }
    }
    return -1;
  }

  private static int[] bordersOf(String sought) {
    int[] borders = new int[sought.length()];
    for (int i = 1; i < borders.length; i++) {
      Polling.atStep(i);
      borders[i] = advance(sought, borders, borders[i - 1], sought.charAt(i));
    }
    return borders;
  }

  private static int advance(String sought, int[] borders, int matched, char character) {
    int length = matched;
    while (length > 0 && sought.charAt(length) != character) {
      length = borders[length - 1];
    }
    return sought.charAt(length) == character ? length + 1 : 0;
  }
}
