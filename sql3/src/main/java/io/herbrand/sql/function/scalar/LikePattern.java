package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Matches a text against a pattern of LIKE or ILIKE. The segments between the percent signs have
 * fixed lengths, so the first must start the text, the last must end it, and each other is best
 * matched as early as it can be.
 */
final class LikePattern {
  private static final int NO_ESCAPE = -1;
  private static final int MAX_PATTERN_LENGTH = 1_000_000;

  /**
   * A part of a pattern without a percent sign.
   *
   * @param wildcards the offsets of the underscores that stand for any character
   */
  private record Segment(String characters, BitSet wildcards) {
    /** Where it ends if it starts at this offset of the text, or -1. */
    int matchAt(String text, int start) {
      Polling.beforeSteps(characters.length());
      int offset = start;
      for (int i = 0; i < characters.length(); i++) {
        boolean any = wildcards.get(i);
        if (offset == text.length() || (!any && text.charAt(offset) != characters.charAt(i))) {
          return -1;
        }
        offset += any ? Character.charCount(text.codePointAt(offset)) : 1;
      }
      return offset;
    }

    /** Where its first match from this offset on ends, or -1. */
    int find(String text, int from) {
      if (wildcards.isEmpty()) {
        int start = new TextSearch(text, characters).from(from);
        return start < 0 ? -1 : start + characters.length();
      }
      int end = -1;
      for (int start = from; end < 0 && start < text.length(); start++) {
        Polling.atStep(start);
        end = Character.isLowSurrogate(text.charAt(start)) ? -1 : matchAt(text, start);
      }
      return end;
    }

    boolean ends(String text, int from) {
      int length = characters.codePointCount(0, characters.length());
      return length <= text.codePointCount(from, text.length())
          && matchAt(text, text.offsetByCodePoints(text.length(), -length)) >= 0;
    }
  }

  private LikePattern() {}

  static Value like(CallArguments arguments) {
    return matches(arguments.text(0), segments(arguments, character -> character));
  }

  static Value likeIgnoringCase(CallArguments arguments) {
    return matches(
        TextFunctions.map(arguments.text(0), Character::toLowerCase),
        segments(arguments, Character::toLowerCase));
  }

  /** The third argument, which is a backslash if it is left out. An empty one is no character. */
  static int escape(CallArguments arguments) {
    String escape = arguments.text(2, "\\");
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw CallArguments.invalid("ESCAPE takes one character");
    }
    return escape.isEmpty() ? NO_ESCAPE : escape.codePointAt(0);
  }

  private static List<Segment> segments(CallArguments arguments, IntUnaryOperator fold) {
    String pattern = arguments.text(1);
    if (pattern.length() > MAX_PATTERN_LENGTH) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED,
          "a LIKE pattern has at most " + MAX_PATTERN_LENGTH + " characters");
    }
    int escape = escape(arguments);
    List<Segment> segments = new ArrayList<>();
    StringBuilder characters = new StringBuilder();
    BitSet wildcards = new BitSet();
    boolean escaped = false;
    for (int offset = 0; offset < pattern.length(); ) {
      int character = pattern.codePointAt(offset);
      offset += Character.charCount(character);
      if (!escaped && character == escape) {
        escaped = true;
      } else if (!escaped && character == '%') {
        segments.add(new Segment(characters.toString(), wildcards));
        characters.setLength(0);
        wildcards = new BitSet();
      } else {
        wildcards.set(characters.length(), !escaped && character == '_');
        characters.appendCodePoint(fold.applyAsInt(character));
        escaped = false;
      }
    }
    if (escaped) {
      throw CallArguments.invalid("a LIKE pattern cannot end with its escape character");
    }
    segments.add(new Segment(characters.toString(), wildcards));
    return segments;
  }

  private static Value matches(String text, List<Segment> segments) {
    int last = segments.size() - 1;
    int offset = segments.get(0).matchAt(text, 0);
    for (int i = 1; i < last && offset >= 0; i++) {
      offset = segments.get(i).find(text, offset);
    }
    return new Value.Bool(
        last == 0 ? offset == text.length() : offset >= 0 && segments.get(last).ends(text, offset));
  }
}
