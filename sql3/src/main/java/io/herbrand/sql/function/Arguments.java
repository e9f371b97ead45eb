package io.herbrand.sql.function;

import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;

/** The arguments of one call. Validation has made sure of their types. */
public record Arguments(List<Value> values) {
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
    Value exact = Coercion.toType(get(index), Type.of(Kind.DECIMAL));
    return exact instanceof Value.Int whole
        ? BigDecimal.valueOf(whole.value())
        : ((Value.Decimal) exact).value();
  }

  /** A timestamp, or the start of a date. */
  LocalDateTime moment(int index) {
    return ((Value.Timestamp) Coercion.toType(get(index), Type.of(Kind.TIMESTAMP))).value();
  }
}
