package io.herbrand.sql.function;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.util.Arrays;

/** LIKE, without a regular expression: no pattern takes longer than its length times the text's. */
final class Like {
  private static final int ANY_TEXT = -1;
  private static final int ANY_CHARACTER = -2;
  private static final int NO_ESCAPE = -3;

  private Like() {}

  static Value like(Arguments arguments) {
    return new Value.Bool(
        matches(arguments.text(0), compile(arguments.text(1), escape(arguments))));
  }

  static Value likeIgnoringCase(Arguments arguments) {
    int[] pattern = compile(arguments.text(1), escape(arguments));
    Arrays.setAll(pattern, i -> pattern[i] < 0 ? pattern[i] : Character.toLowerCase(pattern[i]));
    int[] text = arguments.text(0).codePoints().map(Character::toLowerCase).toArray();
    return new Value.Bool(matches(new String(text, 0, text.length), pattern));
  }

  private static int escape(Arguments arguments) {
    String escape = arguments.count() > 2 ? arguments.text(2) : "\\";
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "ESCAPE takes one character");
    }
    return escape.isEmpty() ? NO_ESCAPE : escape.codePointAt(0);
  }

  private static int[] compile(String pattern, int escape) {
    int[] elements = new int[pattern.length()];
    int count = 0;
    boolean escaped = false;
    for (int offset = 0; offset < pattern.length(); ) {
      int character = pattern.codePointAt(offset);
      offset += Character.charCount(character);
      if (escaped) {
        elements[count++] = character;
        escaped = false;
      } else if (character == escape) {
        escaped = true;
      } else if (character == '%') {
        elements[count++] = ANY_TEXT;
      } else {
        elements[count++] = character == '_' ? ANY_CHARACTER : character;
      }
    }
    if (escaped) {
      throw new HerbrandException(
          ErrorCode.INVALID_ARGUMENT, "a LIKE pattern cannot end with its escape character");
    }
    return Arrays.copyOf(elements, count);
  }

  /** On a mismatch it is enough to let the latest {@code %} take one more character. */
  private static boolean matches(String text, int[] pattern) {
    int offset = 0;
    int element = 0;
    int retryElement = -1;
    int retryOffset = 0;
    while (offset < text.length()) {
      int character = text.codePointAt(offset);
      if (element < pattern.length && pattern[element] == ANY_TEXT) {
        retryElement = ++element;
        retryOffset = offset;
      } else if (element < pattern.length
          && (pattern[element] == character || pattern[element] == ANY_CHARACTER)) {
        offset += Character.charCount(character);
        element++;
      } else if (retryElement >= 0) {
        retryOffset += Character.charCount(text.codePointAt(retryOffset));
        offset = retryOffset;
        element = retryElement;
      } else {
        return false;
      }
    }
    while (element < pattern.length && pattern[element] == ANY_TEXT) {
      element++;
    }
    return element == pattern.length;
  }
}
