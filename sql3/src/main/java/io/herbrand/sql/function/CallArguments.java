package io.herbrand.sql.function;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;

/**
 * The decoded arguments of one call of a SQL function while a query runs. Validation has made sure
 * of their types.
 */
public record CallArguments(List<Value> values) {
  public int count() {
    return values.size();
  }

  public Value get(int index) {
    return values.get(index);
  }

  public String text(int index) {
    return Coercion.toText(get(index));
  }

  /** A text that the call may leave out. */
  public String text(int index, String ifAbsent) {
    return index < count() ? text(index) : ifAbsent;
  }

  public long integer(int index) {
    return ((Value.Int) Coercion.toType(get(index), Type.of(Kind.BIGINT))).value();
  }

  public long integer(int index, long ifAbsent) {
    return index < count() ? integer(index) : ifAbsent;
  }

  public BigDecimal decimal(int index) {
    return Decimals.of(get(index));
  }

  /** A timestamp, or the start of a date. */
  public LocalDateTime moment(int index) {
    return moment(get(index));
  }

  public static LocalDateTime moment(Value value) {
    return ((Value.Timestamp) Coercion.toType(value, Type.of(Kind.TIMESTAMP))).value();
  }

  public boolean isNull(int index) {
    return get(index).equals(Value.NULL);
  }

  /** A text in which case does not matter, in lower case. */
  public String keyword(int index) {
    return text(index).toLowerCase(Locale.ROOT);
  }

  public double real(int index) {
    return ((Value.Real) Coercion.toType(get(index), Type.of(Kind.DOUBLE))).value();
  }

  public LocalTime time(int index) {
    return ((Value.Time) get(index)).value();
  }

  public Value.Interval interval(int index) {
    return (Value.Interval) get(index);
  }

  /** A binary string, or the UTF-8 of a text. */
  public byte[] bytes(int index) {
    return get(index) instanceof Value.Binary binary
        ? binary.bytes()
        : text(index).getBytes(StandardCharsets.UTF_8);
  }

  public List<Value> elements(int index) {
    return ((Value.Sequence) get(index)).elements();
  }

  /** The error for an argument that the function cannot work with. */
  public static HerbrandException invalid(String problem) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, problem);
  }

  /** The error for a result that its type cannot hold, or that is not defined. */
  public static HerbrandException outOfRange(String problem) {
    return new HerbrandException(ErrorCode.OUT_OF_RANGE, problem);
  }

  public static HerbrandException divisionByZero() {
    return new HerbrandException(ErrorCode.DIVISION_BY_ZERO, "division by zero");
  }

  /** The error for a text that cannot be read by a pattern. */
  public static HerbrandException misfit(String text, String pattern) {
    return new HerbrandException(
        ErrorCode.INVALID_VALUE,
        "'" + Coercion.abbreviate(text) + "' does not fit the pattern '" + pattern + "'");
  }
}
