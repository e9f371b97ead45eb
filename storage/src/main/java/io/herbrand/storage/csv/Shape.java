package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;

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

  // A leading zero or plus marks a code or a telephone number, and a number would lose it.
  private static final String WHOLE = "-?(0|[1-9]\\d*)";
  private static final String FRACTION = "(" + WHOLE + "(\\.\\d+)?|-?\\.\\d+)";
  private static final Pattern INTEGER_FORM = Pattern.compile(WHOLE);
  private static final Pattern DECIMAL_FORM = Pattern.compile(FRACTION);
  private static final Pattern SCIENTIFIC_FORM = Pattern.compile(FRACTION + "[eE][+-]?\\d+");
  private static final Pattern NOT_FINITE_FORM = Pattern.compile("(?i)nan|-?inf(inity)?");
  private static final Pattern BOOLEAN_FORM = Pattern.compile("(?i)true|false");
  private static final Pattern TIME_FORM = Pattern.compile("\\d\\d:.*");

  static Shape of(Fields fields, int field) {
    if (fields.isNull(field)) {
      return BLANK;
    }
    return fields.smallInteger(field) != Fields.NO_INTEGER
        ? INTEGER
        : of(fields.text(field).strip());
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
    } else if (INTEGER_FORM.matcher(text).matches()) {
      return new BigInteger(text).bitLength() < Long.SIZE ? INTEGER : DECIMAL;
    } else if (DECIMAL_FORM.matcher(text).matches()) {
      return DECIMAL;
    } else if (SCIENTIFIC_FORM.matcher(text).matches()) {
      return SCIENTIFIC.ifValid(text, Kind.DOUBLE);
    } else if (NOT_FINITE_FORM.matcher(text).matches()) {
      return NOT_FINITE;
    } else if (BOOLEAN_FORM.matcher(text).matches()) {
      return BOOLEAN;
    } else if (TIME_FORM.matcher(text).matches()) {
      return TIME.ifValid(text, Kind.TIME);
    }
    return (text.contains(":") ? TIMESTAMP : DATE).ifValid(text, Kind.TIMESTAMP);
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
