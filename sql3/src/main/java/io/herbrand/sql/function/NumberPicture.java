package io.herbrand.sql.function;

import io.herbrand.sql.parse.SourceText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers in the patterns of {@code to_char} and {@code to_number}, such as {@code FM9,990.00}. */
final class NumberPicture {
  private static final Pattern PICTURE =
      Pattern.compile(
          "(?<before>[$ ]*)(?<sign>S?)(?<currency>\\$?)(?<whole>[09,]*)(?<point>\\.?)(?<fraction>[09]*)(?<end>S|MI|)(?<after>[% ]*)");

  private NumberPicture() {}

  static Value format(Arguments arguments) {
    Matcher picture = picture(arguments.text(1));
    boolean fill = !arguments.keyword(1).contains("fm");
    String places = picture.group("fraction");
    BigDecimal number = arguments.decimal(0).setScale(places.length(), RoundingMode.HALF_UP);
    String digits = number.unscaledValue().abs().toString();
    digits = "0".repeat(Math.max(places.length() - digits.length(), 0)) + digits;
    String wholeDigits = digits.substring(0, digits.length() - places.length());
    String fraction = digits.substring(wholeDigits.length());
    String whole = whole(picture.group("whole"), wholeDigits);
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
        fill ? " ".repeat(Math.max(picture.group("whole").length() - whole.length(), 0)) : "";
    boolean explicit = picture.group("sign").equals("S") || picture.group("end").equals("S");
    String sign = number.signum() < 0 ? "-" : explicit ? "+" : fill ? " " : "";
    String body = picture.group("currency") + whole + picture.group("point") + fraction;
    String signed = picture.group("end").isEmpty() ? sign + body : body + sign;
    return new Value.Text(picture.group("before") + padding + signed + picture.group("after"));
  }

  /** Reads as many digits as the picture has places, and passes over separators and symbols. */
  static Value parse(Arguments arguments) {
    Matcher picture = picture(arguments.text(1));
    String text = arguments.text(0);
    Value size = Coercion.parse(text.replaceAll("[ ,$%+-]", ""), Type.of(Kind.DECIMAL));
    BigDecimal number =
        new Arguments(List.of(size))
            .decimal(0)
            .setScale(picture.group("fraction").length(), RoundingMode.DOWN);
    if (number.precision() - number.scale() > picture.group("whole").replace(",", "").length()
        && number.signum() != 0) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE, text + " has more digits than " + arguments.text(1));
    }
    return Value.exact(text.contains("-") ? number.negate() : number);
  }

  private static Matcher picture(String pattern) {
    Matcher picture =
        PICTURE.matcher(
            pattern.toUpperCase(Locale.ROOT).replace("FM", "").replace('G', ',').replace('D', '.'));
    if (!picture.matches()) {
      throw SourceText.notSupported("the number pattern '" + pattern + "'")
          .withHint("build it from 9 0 . , D G S MI FM $ and %");
    }
    return picture;
  }

  /** Fills the places from the right, as far as there are digits or a 0 asks for one. */
  private static String whole(String places, String digits) {
    if (digits.length() > places.replace(",", "").length()) {
      return places.isEmpty() ? "#" : places.replaceAll("[09]", "#");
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
