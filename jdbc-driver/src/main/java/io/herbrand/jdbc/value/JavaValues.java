package io.herbrand.jdbc.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Converts between values and the Java objects that JDBC passes. */
public final class JavaValues {
  private JavaValues() {}

  /** The value of an object. A {@code java.sql} date or time is read on the clock of the zone. */
  public static Value toValue(@Nullable Object object, TimeZone zone) {
    if (object == null) {
      return Value.NULL;
    } else if (object instanceof Boolean truth) {
      return new Value.Bool(truth);
    } else if (object instanceof CharSequence || object instanceof Character) {
      return new Value.Text(object.toString());
    } else if (object instanceof Long
        || object instanceof Integer
        || object instanceof Short
        || object instanceof Byte) {
      return new Value.Int(((Number) object).longValue());
    } else if (object instanceof BigDecimal number) {
      return Value.exact(number);
    } else if (object instanceof BigInteger number) {
      return Value.exact(new BigDecimal(number));
    } else if (object instanceof Double number) {
      return new Value.Real(number);
    } else if (object instanceof Float) {
      // Widening would turn 0.1f into 0.10000000149.
      return new Value.Real(Double.parseDouble(object.toString()));
    } else if (object instanceof LocalDate date) {
      return new Value.Date(date);
    } else if (object instanceof LocalTime time) {
      return new Value.Time(time.truncatedTo(ChronoUnit.MICROS));
    } else if (object instanceof LocalDateTime timestamp) {
      return new Value.Timestamp(timestamp.truncatedTo(ChronoUnit.MICROS));
    } else if (object instanceof Date date) {
      return toValue(WallClock.read(date.getTime(), zone).toLocalDate(), zone);
    } else if (object instanceof Time time) {
      return toValue(WallClock.read(time.getTime(), zone).toLocalTime(), zone);
    } else if (object instanceof Timestamp timestamp) {
      return toValue(
          WallClock.read(timestamp.getTime(), zone).withNano(timestamp.getNanos()), zone);
    }
    throw new HerbrandException(
        ErrorCode.NOT_SUPPORTED, "no SQL type holds a " + object.getClass().getTypeName());
  }

  /**
   * A value other than NULL as an object of the class.
   *
   * @param scale the column's digits after the point
   * @param zone the clock on which a {@code java.sql} date or time is to show the value
   */
  public static <T> T toJava(Value value, Class<T> type, int scale, TimeZone zone) {
    return type.cast(convert(value, type, scale, zone));
  }

  @SuppressWarnings("JavaLocalDateTimeGetNano") // A Timestamp takes its fraction apart.
  private static Object convert(Value value, Class<?> type, int scale, TimeZone zone) {
    if (type == String.class) {
      return ValueText.of(value, scale);
    } else if (type == Long.class) {
      return whole(value, Long.MIN_VALUE, Long.MAX_VALUE);
    } else if (type == Integer.class) {
      return (int) whole(value, Integer.MIN_VALUE, Integer.MAX_VALUE);
    } else if (type == Short.class) {
      return (short) whole(value, Short.MIN_VALUE, Short.MAX_VALUE);
    } else if (type == Byte.class) {
      return (byte) whole(value, Byte.MIN_VALUE, Byte.MAX_VALUE);
    } else if (type == Double.class) {
      return real(value);
    } else if (type == Float.class) {
      return (float) real(value);
    } else if (type == BigDecimal.class) {
      return ValueText.padded(exact(value), scale);
    } else if (type == BigInteger.class) {
      return exact(value).toBigInteger();
    } else if (type == Boolean.class) {
      return truth(value);
    } else if (type == LocalDate.class) {
      return timestamp(value).toLocalDate();
    } else if (type == LocalTime.class) {
      return time(value);
    } else if (type == LocalDateTime.class) {
      return timestamp(value);
    } else if (type == Date.class) {
      return new Date(WallClock.epochMillis(timestamp(value).toLocalDate().atStartOfDay(), zone));
    } else if (type == Time.class) {
      return new Time(WallClock.epochMillis(time(value).atDate(LocalDate.EPOCH), zone));
    } else if (type == Timestamp.class) {
      LocalDateTime local = timestamp(value);
      Timestamp timestamp = new Timestamp(WallClock.epochMillis(local, zone));
      timestamp.setNanos(local.getNano());
      return timestamp;
    }
    throw cannotRead(value, "a " + type.getTypeName());
  }

  /** A fraction is cut off, as by other drivers, but a number is never wrapped around. */
  private static long whole(Value value, long min, long max) {
    Value cut =
        value instanceof Value.Int
            ? value
            : Value.exact(exact(value).setScale(0, RoundingMode.DOWN));
    if (cut instanceof Value.Int whole && whole.value() >= min && whole.value() <= max) {
      return whole.value();
    }
    throw new HerbrandException(
        ErrorCode.OUT_OF_RANGE, value + " is not between " + min + " and " + max);
  }

  private static double real(Value value) {
    return value instanceof Value.Real real ? real.value() : exact(value).doubleValue();
  }

  private static BigDecimal exact(Value value) {
    Value number = parsed(value, Type.Kind.DECIMAL);
    if (number instanceof Value.Int whole) {
      return BigDecimal.valueOf(whole.value());
    } else if (number instanceof Value.Decimal decimal) {
      return decimal.value();
    } else if (number instanceof Value.Real real && Double.isFinite(real.value())) {
      return BigDecimal.valueOf(real.value());
    } else if (number instanceof Value.Bool truth) {
      return truth.value() ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    throw cannotRead(value, "an exact number");
  }

  private static boolean truth(Value value) {
    return parsed(value, Type.Kind.BOOLEAN) instanceof Value.Bool truth
        ? truth.value()
        : exact(value).signum() != 0;
  }

  private static LocalTime time(Value value) {
    Value parsed = parsed(value, Type.Kind.TIME);
    if (parsed instanceof Value.Time time) {
      return time.value();
    } else if (parsed instanceof Value.Timestamp timestamp) {
      return timestamp.value().toLocalTime();
    }
    throw cannotRead(value, "a time");
  }

  private static LocalDateTime timestamp(Value value) {
    Value parsed = parsed(value, Type.Kind.TIMESTAMP);
    if (parsed instanceof Value.Timestamp timestamp) {
      return timestamp.value();
    } else if (parsed instanceof Value.Date date) {
      return date.value().atStartOfDay();
    }
    throw cannotRead(value, "a date");
  }

  private static Value parsed(Value value, Type.Kind kind) {
    return value instanceof Value.Text text ? Coercion.parse(text.value(), Type.of(kind)) : value;
  }

  private static HerbrandException cannotRead(Value value, String wanted) {
    return new HerbrandException(ErrorCode.INVALID_VALUE, value + " cannot be read as " + wanted);
  }
}
