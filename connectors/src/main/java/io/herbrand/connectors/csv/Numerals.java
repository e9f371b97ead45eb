package io.herbrand.connectors.csv;

import org.jspecify.annotations.Nullable;

/** Numbers as people write them, with either decimal mark and with grouped thousands. */
final class Numerals {
  private static final String NEUTRAL_GROUP_MARKS = " \u00A0\u202F'’";
  private static final int GROUP = 3;

  private Numerals() {}

  /**
   * The number as SQL writes it, or null if the text is none with this decimal mark. A leading zero
   * or plus marks a code or a telephone number, and a number would lose it.
   */
  static @Nullable String plain(String written, char decimalMark) {
    String text = withUsualSign(written, decimalMark);
    int start = text.startsWith("-") ? 1 : 0;
    int end = endOfDigits(text, start);
    int digits = end - start;
    boolean zero = digits > 0 && text.charAt(start) == '0';
    if (zero && digits > 1) {
      return null;
    }
    StringBuilder number = new StringBuilder().append(text, 0, end);
    char groupMark = at(text, end);
    if (digits > 0 && digits <= GROUP && !zero && isGroupMark(groupMark, decimalMark)) {
      while (at(text, end) == groupMark && endOfDigits(text, end + 1) == end + 1 + GROUP) {
        number.append(text, end + 1, end + 1 + GROUP);
        end += 1 + GROUP;
      }
    }
    if (at(text, end) == decimalMark) {
      int fraction = end + 1;
      end = endOfDigits(text, fraction);
      digits = end - fraction;
      number.append('.').append(text, fraction, end);
    }
    boolean complete = digits > 0 && (end == text.length() || isExponent(text, end));
    return complete ? number.append(text, end, text.length()).toString() : null;
  }

  /** Banks and accountants write +1.50, 1.50- and (1.50). The cents tell these from codes. */
  private static String withUsualSign(String text, char decimalMark) {
    int length = text.length();
    if (text.startsWith("−")) {
      return "-" + text.substring(1);
    } else if (length < "+0.00".length()) {
      return text;
    } else if (text.charAt(0) == '+' && text.charAt(length - ".00".length()) == decimalMark) {
      return text.charAt(1) == '-' ? text : text.substring(1);
    } else if (text.charAt(length - ".00-".length()) != decimalMark) {
      return text;
    } else if (text.startsWith("(") && text.endsWith(")")) {
      return "-" + text.substring(1, length - 1);
    }
    return text.endsWith("-") ? "-" + text.substring(0, length - 1) : text;
  }

  private static boolean isGroupMark(char mark, char decimalMark) {
    return mark == (decimalMark == '.' ? ',' : '.') || NEUTRAL_GROUP_MARKS.indexOf(mark) >= 0;
  }

  private static boolean isExponent(String text, int from) {
    int digits = from + (at(text, from + 1) == '+' || at(text, from + 1) == '-' ? 2 : 1);
    return Character.toLowerCase(at(text, from)) == 'e'
        && digits < text.length()
        && endOfDigits(text, digits) == text.length();
  }

  private static int endOfDigits(String text, int from) {
    int end = from;
    while (at(text, end) >= '0' && at(text, end) <= '9') {
      end++;
    }
    return end;
  }

  private static char at(String text, int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }
}
