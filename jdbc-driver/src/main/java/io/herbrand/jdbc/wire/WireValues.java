package io.herbrand.jdbc.wire;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;

/** A value on the wire: a tag, and then its parts with nothing rounded. */
public final class WireValues {
  private static final int NULL = 0;
  private static final int BOOL = 1;
  private static final int INT = 2;
  private static final int DECIMAL = 3;
  private static final int REAL = 4;
  private static final int TEXT = 5;
  private static final int DATE = 6;
  private static final int TIME = 7;
  private static final int TIMESTAMP = 8;
  private static final int TIMESTAMP_TZ = 9;
  private static final int INTERVAL = 10;
  private static final int UNIQUE_ID = 11;
  private static final int BINARY = 12;
  private static final int SEQUENCE = 13;
  private static final int COMPOUND = 14;
  private static final int SYMBOL = 15;

  /** Normalising a decimal takes time by the square of its length, and cannot be cancelled. */
  private static final int MAX_DECIMAL_BYTES = 1 << 16;

  private WireValues() {}

  public static void writeAll(MessageWriter out, List<Value> values) {
    out.list(values, WireValues::write);
  }

  public static List<Value> readAll(MessageReader in) {
    try {
      return in.list(WireValues::read);
    } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
      throw MessageReader.malformed("a value is out of range");
    }
  }

  static void write(MessageWriter out, Value value) {
    if (value instanceof Value.Int whole) {
      out.number(INT).number(whole.value());
    } else if (value instanceof Value.Text text) {
      out.number(TEXT).text(text.value());
    } else if (value instanceof Value.Null) {
      out.number(NULL);
    } else if (value instanceof Value.Bool truth) {
      out.number(BOOL).bool(truth.value());
    } else if (value instanceof Value.Decimal decimal) {
      out.number(DECIMAL).binary(decimal.value().unscaledValue().toByteArray());
      out.number(decimal.value().scale());
    } else if (value instanceof Value.Real real) {
      out.number(REAL).number(Double.doubleToRawLongBits(real.value()));
    } else if (value instanceof Value.Date date) {
      out.number(DATE).number(date.value().toEpochDay());
    } else if (value instanceof Value.Time time) {
      out.number(TIME).number(time.value().toNanoOfDay());
    } else if (value instanceof Value.Timestamp stamp) {
      writeInstant(out.number(TIMESTAMP), stamp.value().toInstant(ZoneOffset.UTC));
    } else if (value instanceof Value.TimestampTz stamp) {
      writeInstant(out.number(TIMESTAMP_TZ), stamp.value());
    } else if (value instanceof Value.Interval interval) {
      out.number(INTERVAL).number(interval.months()).number(interval.days());
      out.number(interval.micros());
    } else if (value instanceof Value.Uuid id) {
      out.number(UNIQUE_ID).number(id.value().getMostSignificantBits());
      out.number(id.value().getLeastSignificantBits());
    } else if (value instanceof Value.Binary binary) {
      out.number(BINARY).binary(binary.bytes());
    } else if (value instanceof Value.Sequence sequence) {
      writeAll(out.number(SEQUENCE), sequence.elements());
    } else if (value instanceof Value.Compound compound) {
      writeAll(out.number(COMPOUND).text(compound.functor()), compound.arguments());
    } else {
      out.number(SYMBOL).text(((Value.Symbol) value).name());
    }
  }

  private static void writeInstant(MessageWriter out, Instant instant) {
    out.number(instant.getEpochSecond()).number(instant.getNano());
  }

  private static Value read(MessageReader in) {
    return switch (in.integer()) {
      case NULL -> Value.NULL;
      case BOOL -> in.bool() ? Value.TRUE : Value.FALSE;
      case INT -> new Value.Int(in.number());
      case DECIMAL -> readDecimal(in);
      case REAL -> new Value.Real(Double.longBitsToDouble(in.number()));
      case TEXT -> new Value.Text(in.text());
      case DATE -> new Value.Date(LocalDate.ofEpochDay(in.number()));
      case TIME -> new Value.Time(LocalTime.ofNanoOfDay(in.number()));
      case TIMESTAMP ->
          new Value.Timestamp(
              LocalDateTime.ofEpochSecond(in.number(), in.integer(), ZoneOffset.UTC));
      case TIMESTAMP_TZ -> new Value.TimestampTz(Instant.ofEpochSecond(in.number(), in.integer()));
      case INTERVAL -> new Value.Interval(in.integer(), in.integer(), in.number());
      case UNIQUE_ID -> new Value.Uuid(new UUID(in.number(), in.number()));
      case BINARY -> new Value.Binary(in.binary());
      case SEQUENCE -> new Value.Sequence(readAll(in));
      case COMPOUND -> new Value.Compound(in.text(), readAll(in));
      case SYMBOL -> new Value.Symbol(in.text());
      default -> throw MessageReader.malformed("an unknown kind of value");
    };
  }

  private static Value readDecimal(MessageReader in) {
    byte[] unscaled = in.binary();
    if (unscaled.length > MAX_DECIMAL_BYTES) {
      throw new HerbrandException(ErrorCode.OUT_OF_RANGE, "a number has too many digits");
    }
    return Value.exact(new BigDecimal(new BigInteger(unscaled), in.integer()));
  }
}
