package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.regex.Regex;
import io.herbrand.storage.limit.Polling;
import java.util.List;

/** Translates the patterns of SIMILAR TO into regular expressions. */
final class SimilarPattern {
  /** For SUBSTRING, the part between two escaped double quotes is the one group. */
  private static final List<String> AT_MARKERS = List.of("){1,1}?(", "){1,1}(?:");

  private SimilarPattern() {}

  /** The pattern is the second argument, and the escape character the third if there is one. */
  static Regex compile(CallArguments arguments) {
    String pattern = arguments.text(1);
    int escape = LikePattern.escape(arguments);
    StringBuilder regex = new StringBuilder("^(?:");
    int markers = 0;
    int openBrackets = 0;
    int firstMember = 0;
    for (int next = 0; next < pattern.length(); next = pattern.offsetByCodePoints(next, 1)) {
      Polling.atStep(next);
      int character = pattern.codePointAt(next);
      if (character == escape) {
        next += Character.charCount(character);
        if (next == pattern.length()) {
          break;
        } else if (pattern.charAt(next) != '"' || openBrackets > 0) {
          regex.append('\\').appendCodePoint(pattern.codePointAt(next));
        } else if (markers < AT_MARKERS.size()) {
          regex.append(AT_MARKERS.get(markers++));
        } else {
          throw CallArguments.invalid("a SIMILAR pattern can have only two escaped double quotes");
        }
      } else if (openBrackets > 0 || character == '[') {
        if (character == '[' && openBrackets++ == 0) {
          firstMember = next + (pattern.startsWith("[^", next) ? 2 : 1);
        } else if (character == ']' && next > firstMember) {
          openBrackets--;
        }
        regex.append(character == '\\' ? "\\\\" : Character.toString(character));
      } else {
        regex.append(translate(character));
      }
    }
    return Regex.compile(regex.append(")$").toString(), "");
  }

  private static String translate(int character) {
    return switch (character) {
      case '%' -> ".*";
      case '_' -> ".";
      case '(' -> "(?:";
      case '.', '^', '$', '\\' -> "\\" + (char) character;
      default -> Character.toString(character);
    };
  }
}
