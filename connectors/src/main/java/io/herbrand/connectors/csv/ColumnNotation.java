package io.herbrand.connectors.csv;

import io.herbrand.storage.value.Type;
import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;

/** How a column spells its numbers and dates. */
record ColumnNotation(char decimalMark, DateOrder order) implements Serializable {
  /** The field as SQL spells a value of the type. What is no such value stays none. */
  String literal(String field, Type.Kind kind) {
    String text = field.strip();
    return switch (kind) {
      case SMALLINT, INTEGER, BIGINT -> integer(text);
      case DECIMAL, DOUBLE -> Objects.requireNonNullElse(Numerals.plain(text, decimalMark), text);
      case DATE, TIMESTAMP, TIMESTAMPTZ -> date(text);
      case TIME -> DateSpellings.isoTime(text);
      case BOOLEAN -> truth(text);
      default -> field;
    };
  }

  /** Whether SQL would take this field's point for a decimal mark, which here it is not. */
  boolean hasStrayPoint(String field) {
    return decimalMark == ',' && field.contains(".") && Numerals.plain(field.strip(), ',') == null;
  }

  /** A data frame writes 7.0 for 7 in a column that has NULLs. */
  private String integer(String text) {
    String plain = Numerals.plain(text, decimalMark);
    if (plain == null) {
      return text;
    }
    return plain.endsWith(".0") || plain.endsWith(".00")
        ? plain.substring(0, plain.indexOf('.'))
        : plain;
  }

  private String date(String text) {
    if (text.length() == "20241231".length() && text.chars().allMatch(Character::isDigit)) {
      boolean recent = text.startsWith("19") || text.startsWith("20");
      // No month is 19 or 20, so a recent year at the end cannot be mistaken for month and day.
      boolean yearFirst = order == DateOrder.YMD || recent;
      return yearFirst
          ? text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6)
          : text;
    }
    DateSpellings.Parts parts = DateSpellings.split(text);
    return parts == null ? text : Objects.requireNonNullElse(parts.iso(order), text);
  }

  private static String truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "wahr", "vrai" -> "true";
      case "falsch", "faux" -> "false";
      default -> text;
    };
  }
}
