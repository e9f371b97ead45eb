package io.herbrand.sql.function;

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

/** The arguments of one call. Validation has made sure of their types. */
public record CallArguments(List<Value> values) {
  int count() {
    return values.size();
  }

  Value get(int index) {
    return values.get(index);
  }

  String text(int index) {
    return Coercion.toText(get(index));
  }

  long integer(int index) {
    return ((Value.Int) Coercion.toType(get(index), Type.of(Kind.BIGINT))).value();
  }

  BigDecimal decimal(int index) {
    return Decimals.of(get(index));
  }

  /** A timestamp, or the start of a date. */
  LocalDateTime moment(int index) {
    return moment(get(index));
  }

  static LocalDateTime moment(Value value) {
    return ((Value.Timestamp) Coercion.toType(value, Type.of(Kind.TIMESTAMP))).value();
  }

  boolean isNull(int index) {
    return get(index).equals(Value.NULL);
  }

  /** A text in which case does not matter, in lower case. */
  String keyword(int index) {
    return text(index).toLowerCase(Locale.ROOT);
  }

  double real(int index) {
    return ((Value.Real) Coercion.toType(get(index), Type.of(Kind.DOUBLE))).value();
  }

  LocalTime time(int index) {
    return ((Value.Time) get(index)).value();
  }

  Value.Interval interval(int index) {
    return (Value.Interval) get(index);
  }

  /** A binary string, or the UTF-8 of a text. */
  byte[] bytes(int index) {
    return get(index) instanceof Value.Binary binary
        ? binary.bytes()
        : text(index).getBytes(StandardCharsets.UTF_8);
  }

  List<Value> elements(int index) {
    return ((Value.Sequence) get(index)).elements();
  }
}
