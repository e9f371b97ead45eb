package io.herbrand.storage.value;

import io.herbrand.storage.value.Type.Kind;

/**
 * The value of a parameter, with the type that the client gave it.
 *
 * @param type {@link #UNTYPED} if the parameter's place is to decide, as for a quoted literal
 */
public record BoundValue(Value value, Type type) {
  public static final Type UNTYPED = Type.of(Kind.TERM);

  /** A value with the type that it has as a literal. A text, a NULL and a composite have none. */
  public static BoundValue of(Value value) {
    return new BoundValue(value, Type.of(kindOf(value)));
  }

  public boolean isTyped() {
    return type.kind() != Kind.TERM;
  }

  private static Kind kindOf(Value value) {
    if (value instanceof Value.Int whole) {
      return whole.value() == (int) whole.value() ? Kind.INTEGER : Kind.BIGINT;
    } else if (value instanceof Value.Decimal) {
      return Kind.DECIMAL;
    } else if (value instanceof Value.Real) {
      return Kind.DOUBLE;
    } else if (value instanceof Value.Bool) {
      return Kind.BOOLEAN;
    } else if (value instanceof Value.Date) {
      return Kind.DATE;
    } else if (value instanceof Value.Time) {
      return Kind.TIME;
    } else if (value instanceof Value.Timestamp) {
      return Kind.TIMESTAMP;
    } else if (value instanceof Value.TimestampTz) {
      return Kind.TIMESTAMPTZ;
    } else if (value instanceof Value.Interval) {
      return Kind.INTERVAL;
    } else if (value instanceof Value.Uuid) {
      return Kind.UUID;
    }
    return value instanceof Value.Binary ? Kind.BYTEA : Kind.TERM;
  }
}
