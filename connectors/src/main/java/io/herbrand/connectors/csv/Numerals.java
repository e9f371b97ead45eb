package io.herbrand.connectors.csv;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites numbers as people write them, with either decimal mark and with grouped thousands. */
final class Numerals {
  /** A leading zero or plus marks a code or a telephone number, and a number would lose it. */
  private static final String NUMBER =
      "-?(?=[%1$s]?\\d)(?:[1-9]\\d{0,2}+([%2$s \u00A0\u202F'’])\\d{3}(?:\\1\\d{3})*+|0|[1-9]\\d*+)?"
          + "(?:[%1$s]\\d++)?(?:[eE][+-]?\\d++)?";

  private static final Pattern WITH_POINT = Pattern.compile(NUMBER.formatted('.', ','));
  private static final Pattern WITH_COMMA = Pattern.compile(NUMBER.formatted(',', '.'));
  private static final Pattern UNITS = Pattern.compile("[\\p{Sc}\\p{Z}%]");

  private Numerals() {}

  /** The number as SQL writes it, or null if the text is none with this decimal mark. */
  static @Nullable String plain(String written, char decimalMark) {
    String text = withUsualSign(written, decimalMark);
    Matcher number = (decimalMark == ',' ? WITH_COMMA : WITH_POINT).matcher(text);
    if (!number.matches()) {
      return null;
    }
    String groupMark = number.group(1);
    return (groupMark == null ? text : text.replace(groupMark, "")).replace(decimalMark, '.');
  }

  /** The same for an amount, which may have a currency or a percent sign, but no exponent. */
  static @Nullable String amount(String text, char decimalMark) {
    return text.chars().anyMatch(Character::isLetter)
        ? null
        : plain(UNITS.matcher(text).replaceAll(""), decimalMark);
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
}
