package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes and reads numbers for {@code to_char} and {@code to_number}, in patterns such as {@code
 * FM9,990.00}.
 */
final class NumberPattern {
  private static final Pattern PATTERN =
      Pattern.compile(
          "(?<before>[$ ]*+)(?<sign>S?)(?<currency>\\$?)(?<whole>[09,]*[09])"
              + "(?<point>\\.(?=[09])|)(?<fraction>[09]*+)(?<end>S|MI|)(?<after>[% ]*+)");
  private static final Pattern WRITTEN =
      Pattern.compile(" *+(?<before>[+-]?\\$?[+-]?) *+(?<digits>[\\d,.]++)(?<end>[+-]?)[% ]*+");

  /** A double shows no more digits than any double holds. */
  private static final int DOUBLE_DIGITS = 15;

  private NumberPattern() {}

  static Value format(CallArguments arguments) {
    Matcher parts = partsOf(arguments.text(1));
    boolean fill = !arguments.keyword(1).contains("fm");
    String places = parts.group("fraction");
    BigDecimal number = arguments.decimal(0).setScale(places.length(), RoundingMode.HALF_UP);
    boolean negative = number.signum() < 0;
    if (arguments.get(0) instanceof Value.Real real) {
      BigDecimal exact = new BigDecimal(real.value());
      int room = DOUBLE_DIGITS - exact.setScale(0, RoundingMode.HALF_EVEN).precision();
      places = places.substring(0, Math.max(Math.min(room, places.length()), 0));
      number = exact.setScale(places.length(), RoundingMode.HALF_EVEN);
      negative = real.value() < 0;
    }
    String digits = number.unscaledValue().abs().toString();
    digits = "0".repeat(Math.max(places.length() - digits.length(), 0)) + digits;
    String wholeDigits = digits.substring(0, digits.length() - places.length());
    String fraction = digits.substring(wholeDigits.length());
    String whole = whole(parts.group("whole"), wholeDigits);
    if (whole.contains("#")) {
      fraction = "#".repeat(places.length());
    }
    while (!fill && fraction.endsWith("0") && fraction.length() > places.lastIndexOf('0') + 1) {
      fraction = fraction.substring(0, fraction.length() - 1);
    }
    if (whole.isEmpty() && fraction.isEmpty()) {
      whole = "0";
    }
    String padding =
        fill ? " ".repeat(Math.max(parts.group("whole").length() - whole.length(), 0)) : "";
    boolean explicit = parts.group("sign").equals("S") || parts.group("end").equals("S");
    String sign = negative ? "-" : explicit ? "+" : fill ? " " : "";
    String body = whole + (places.isEmpty() ? "" : ".") + fraction;
    String signed = parts.group("end").isEmpty() ? sign + body : body + sign;
    return new Value.Text(
        parts.group("before") + parts.group("currency") + padding + signed + parts.group("after"));
  }

  /** The text may have only those separators and symbols that the pattern has. */
  static Value parse(CallArguments arguments) {
    Matcher parts = partsOf(arguments.text(1));
    String text = arguments.text(0);
    Matcher written = WRITTEN.matcher(text);
    if (!written.matches()
        || written.group("before").contains("$") != parts.group().contains("$")
        || (written.group("digits").contains(".") && parts.group("point").isEmpty())
        || (written.group("digits").contains(",") && !parts.group("whole").contains(","))
        || (!written.group("end").isEmpty() && parts.group("end").isEmpty())) {
      throw CallArguments.misfit(text, arguments.text(1));
    }
    Value size = Coercion.parse(written.group("digits").replace(",", ""), Type.of(Kind.DECIMAL));
    BigDecimal number =
        Decimals.of(size).setScale(parts.group("fraction").length(), RoundingMode.DOWN);
    if (number.precision() - number.scale() > parts.group("whole").replace(",", "").length()
        && number.signum() != 0) {
      throw CallArguments.outOfRange(
          Coercion.abbreviate(text) + " has more digits than " + arguments.text(1));
    }
    return Value.exact(text.contains("-") ? number.negate() : number);
  }

  private static Matcher partsOf(String pattern) {
    DateTimePattern.checkLength(pattern);
    Matcher parts =
        PATTERN.matcher(
            pattern.toUpperCase(Locale.ROOT).replace("FM", "").replace('G', ',').replace('D', '.'));
    if (!parts.matches()) {
      throw StatementText.notSupported("the number pattern '" + pattern + "'")
          .withHint(
              "build it from 9 0 . , D G S MI FM $ and %, with digits on both sides of a point");
    }
    return parts;
  }

  /** Fills the places from the right, as far as there are digits or a 0 asks for one. */
  private static String whole(String places, String digits) {
    if (digits.length() > places.replace(",", "").length()) {
      return places.replaceAll("[09]", "#");
    }
    StringBuilder text = new StringBuilder();
    int left = digits.length();
    int firstZero = places.contains("0") ? places.indexOf('0') : places.length();
    for (int place = places.length() - 1; left > 0 || place >= firstZero; place--) {
      if (places.charAt(place) == ',') {
        text.append(',');
      } else {
        text.append(left > 0 ? digits.charAt(--left) : '0');
      }
    }
    return text.reverse().toString();
  }
}
