package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.PlainLiterals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Words;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a field looks like. A column's type follows from the shapes of all its fields. */
enum Shape {
  BLANK,
  BOOLEAN,
  INTEGER,
  DECIMAL,
  SCIENTIFIC,
  /** NaN or infinity, which among other words is just a word. */
  NOT_FINITE,
  DATE,
  TIME,
  TIMESTAMP,
  TEXT;

  /** Longer fields are text, which keeps every plain number within a double's range. */
  private static final int MAX_LITERAL_LENGTH = 300;

  /** Compiled only when a field has none of the usual spellings. */
  private static final class Forms {
    // A leading zero or plus marks a code or a telephone number, and a number would lose it.
    private static final String WHOLE = "-?(0|[1-9]\\d*)";
    private static final String FRACTION = "(" + WHOLE + "(\\.\\d+)?|-?\\.\\d+)";
    static final Pattern INTEGER = Pattern.compile(WHOLE);
    static final Pattern DECIMAL = Pattern.compile(FRACTION);
    static final Pattern SCIENTIFIC = Pattern.compile(FRACTION + "[eE][+-]?\\d+");

    static final Pattern TIME = Pattern.compile("\\d\\d:.*");

    private Forms() {}
  }

  static Shape of(Fields fields, int field) {
    if (fields.isNull(field)) {
      return BLANK;
    }
    if (fields.smallInteger(field) != Fields.NO_INTEGER) {
      return INTEGER;
    }
    Shape plain =
        fields.isEscaped(field)
            ? null
            : ofPlain(fields.bytes(), fields.start(field), fields.end(field));
    return plain != null ? plain : of(fields.text(field).strip());
  }

  /** Null if the bytes alone do not tell. */
  private static @Nullable Shape ofPlain(byte[] bytes, int from, int to) {
    if (to - from <= MAX_LITERAL_LENGTH && PlainLiterals.scale(bytes, from, to) > 0) {
      return DECIMAL;
    } else if (PlainLiterals.date(bytes, from, to) != Words.NONE) {
      return DATE;
    } else if (PlainLiterals.timestamp(bytes, from, to) != Words.NONE) {
      return TIMESTAMP;
    }
    return null;
  }

  /** The narrowest type that holds all of these shapes. */
  static Type typeOf(Set<Shape> seen) {
    Set<Shape> shapes = EnumSet.noneOf(Shape.class);
    shapes.addAll(seen);
    shapes.remove(BLANK);
    return Type.of(kindOf(shapes));
  }

  private static Kind kindOf(Set<Shape> shapes) {
    if (EnumSet.of(NOT_FINITE).containsAll(shapes)) {
      return Kind.VARCHAR;
    } else if (EnumSet.of(INTEGER).containsAll(shapes)) {
      return Kind.BIGINT;
    } else if (EnumSet.of(INTEGER, DECIMAL).containsAll(shapes)) {
      return Kind.DECIMAL;
    } else if (EnumSet.of(INTEGER, DECIMAL, SCIENTIFIC, NOT_FINITE).containsAll(shapes)) {
      return Kind.DOUBLE;
    } else if (EnumSet.of(BOOLEAN).containsAll(shapes)) {
      return Kind.BOOLEAN;
    } else if (EnumSet.of(DATE).containsAll(shapes)) {
      return Kind.DATE;
    } else if (EnumSet.of(DATE, TIMESTAMP).containsAll(shapes)) {
      return Kind.TIMESTAMP;
    }
    return EnumSet.of(TIME).containsAll(shapes) ? Kind.TIME : Kind.VARCHAR;
  }

  private static Shape of(String text) {
    if (text.isEmpty()) {
      return BLANK;
    } else if (text.length() > MAX_LITERAL_LENGTH) {
      return TEXT;
    } else if (!hasDigit(text)) {
      return ofWord(text);
    } else if (Forms.INTEGER.matcher(text).matches()) {
      return new BigInteger(text).bitLength() < Long.SIZE ? INTEGER : DECIMAL;
    } else if (Forms.DECIMAL.matcher(text).matches()) {
      return DECIMAL;
    } else if (Forms.SCIENTIFIC.matcher(text).matches()) {
      return SCIENTIFIC.ifValid(text, Kind.DOUBLE);
    } else if (Forms.TIME.matcher(text).matches()) {
      return TIME.ifValid(text, Kind.TIME);
    }
    return (text.contains(":") ? TIMESTAMP : DATE).ifValid(text, Kind.TIMESTAMP);
  }

  private static Shape ofWord(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "nan", "inf", "-inf", "infinity", "-infinity" -> NOT_FINITE;
      case "true", "false" -> BOOLEAN;
      default -> TEXT;
    };
  }

  private static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  private Shape ifValid(String text, Kind kind) {
    try {
      Coercion.parse(text, Type.of(kind));
      return this;
    } catch (HerbrandException e) {
      return TEXT;
    }
  }
}
