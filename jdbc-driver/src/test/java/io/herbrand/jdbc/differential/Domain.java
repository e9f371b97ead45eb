package io.herbrand.jdbc.differential;

import java.math.BigDecimal;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;

/**
 * A type with a few values, so that random rows often match. Fractions are quarters, whose sums are
 * exact as doubles too, and so do not depend on the order of the rows.
 */
enum Domain {
  INTEGER("integer", Types.INTEGER, "0", "1", "2", "3", "9", "10", "-1", "-7"),
  BIGINT("bigint", Types.BIGINT, "0", "1", "2", "3", "10", "-4"),
  DECIMAL("numeric", Types.NUMERIC, "0", "1", "2.00", "2.5", "10.25", "-0.75", "9"),
  DOUBLE("float8", Types.DOUBLE, "0", "1", "2.5", "0.5", "-1.25", "10"),
  TEXT("text", Types.VARCHAR, "", "a", "b", "ab", "B", "10", "9", "a b"),
  BOOLEAN("boolean", Types.BOOLEAN, "true", "false"),
  DATE("date", Types.DATE, "2024-01-01", "2024-01-31", "2024-02-29", "2023-12-31"),
  TIMESTAMP(
      "timestamp",
      Types.TIMESTAMP,
      "2024-01-01 00:00:00",
      "2024-01-01 12:00:00",
      "2024-02-29 00:00:00",
      "2023-12-31 23:59:59");

  final String sql;
  final int jdbc;
  final List<String> texts;

  Domain(String sql, int jdbc, String... texts) {
    this.sql = sql;
    this.jdbc = jdbc;
    this.texts = List.of(texts);
  }

  /** The types that widen to this one, itself included. */
  List<Domain> narrower() {
    return switch (this) {
      case BIGINT -> List.of(INTEGER, BIGINT);
      case DECIMAL -> List.of(INTEGER, BIGINT, DECIMAL);
      case DOUBLE -> List.of(INTEGER, BIGINT, DECIMAL, DOUBLE);
      case TIMESTAMP -> List.of(DATE, TIMESTAMP);
      default -> List.of(this);
    };
  }

  boolean isNumber() {
    return DOUBLE.narrower().contains(this);
  }

  Object toJava(String text) {
    return switch (this) {
      case INTEGER -> Integer.valueOf(text);
      case BIGINT -> Long.valueOf(text);
      case DECIMAL -> new BigDecimal(text);
      case DOUBLE -> Double.valueOf(text);
      case TEXT -> text;
      case BOOLEAN -> Boolean.valueOf(text);
      case DATE -> LocalDate.parse(text);
      case TIMESTAMP -> LocalDateTime.parse(text.replace(' ', 'T'));
    };
  }
}
