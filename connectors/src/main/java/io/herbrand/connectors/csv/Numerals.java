package io.herbrand.connectors.csv;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites numbers with either decimal mark, and with grouped thousands, as SQL's literals. */
final class Numerals {
  private static final String GROUP_MARKS = ".,' \u00A0\u202F’";
  private static final int GROUP = 3;
  private static final Pattern POWER = Pattern.compile("[eE][+-]?\\d+");
  private static final Pattern UNITS = Pattern.compile("[\\p{Sc}\\p{Z}%]");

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
    boolean zero = at(text, start) == '0';
    char mark = at(text, end);
    boolean groups = digits > 0 && digits <= GROUP && !zero && mark != decimalMark;
    groups &= GROUP_MARKS.indexOf(mark) >= 0;
    while (groups && at(text, end) == mark && endOfDigits(text, end + 1) == end + 1 + GROUP) {
      end += 1 + GROUP;
    }
    int last = at(text, end) == decimalMark ? endOfDigits(text, end + 1) : end;
    boolean hasDigits = (last == end ? digits > 0 : last > end + 1) && !(zero && digits > 1);
    boolean power = hasDigits && Character.isLetter(at(text, last));
    boolean ends = power ? POWER.matcher(text.substring(last)).matches() : last == text.length();
    if (!hasDigits || !ends) {
      return null;
    }
    return (groups ? text.replace(String.valueOf(mark), "") : text).replace(decimalMark, '.');
  }

  /** An amount as SQL writes it. It may have a currency or a percent sign, but no exponent. */
  static @Nullable String amount(String text, char decimalMark) {
    boolean worded = text.chars().anyMatch(Character::isLetter);
    return worded ? null : plain(UNITS.matcher(text).replaceAll(""), decimalMark);
  }

  static boolean isAmount(String text) {
    return amount(text, '.') != null || amount(text, ',') != null;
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
