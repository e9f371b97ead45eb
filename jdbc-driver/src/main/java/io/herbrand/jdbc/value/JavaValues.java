package io.herbrand.jdbc.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.Date;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts between values and the Java objects that JDBC passes. */
public final class JavaValues {
  /**
   * What reading a value depends on.
   *
   * @param zone the clock on which a {@code java.sql} date or time is to show the value
   */
  public record Context(TimeZone zone, ArrayValue.Lister lister) {}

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
    } else if (object instanceof Instant
        || object instanceof OffsetDateTime
        || object instanceof ZonedDateTime) {
      return new Value.TimestampTz(
          Instant.from((TemporalAccessor) object).truncatedTo(ChronoUnit.MICROS));
    } else if (object instanceof Duration duration) {
      return new Value.Interval(0, 0, duration.dividedBy(ChronoUnit.MICROS.getDuration()));
    } else if (object instanceof Period period) {
      int days = Math.toIntExact(period.get(ChronoUnit.DAYS));
      return new Value.Interval(Math.toIntExact(period.toTotalMonths()), days, 0);
    } else if (object instanceof UUID uuid) {
      return new Value.Uuid(uuid);
    } else if (object instanceof byte[] bytes) {
      return new Value.Binary(bytes.clone());
    } else if (object instanceof ArrayValue array) {
      return array.value();
    } else if (object instanceof RowValue row) {
      return row.value();
    } else if (object.getClass().isArray()) {
      return new Value.Sequence(
          IntStream.range(0, java.lang.reflect.Array.getLength(object))
              .mapToObj(i -> toValue(java.lang.reflect.Array.get(object, i), zone))
              .toList());
    }
    throw new HerbrandException(
        ErrorCode.NOT_SUPPORTED, "no SQL type holds a " + object.getClass().getTypeName());
  }

  /** A value other than NULL, from a column of the given type, as an object of the class. */
  public static <T> T toJava(Value value, Class<T> type, Type column, Context context) {
    if (type == String.class) {
      return type.cast(Coercion.toText(value, column));
    }
    if (value instanceof Value.Sequence array && (type == Array.class || type.isArray())) {
      return type.cast(
          type == Array.class
              ? new ArrayValue(array, column, context)
              : elements(array, type.componentType(), column.element(), context));
    }
    if (value instanceof Value.Compound row && type == Struct.class) {
      return type.cast(new RowValue(row, column, context));
    }
    // An instant is the same on every clock.
    boolean instant = value instanceof Value.TimestampTz && type == Timestamp.class;
    return type.cast(
        convert(value, type, column.scale(), instant ? WallClock.UTC : context.zone()));
  }

  private static Object elements(
      Value.Sequence array, Class<?> type, Type column, Context context) {
    if (type.isPrimitive()) {
      throw cannotRead(array, "an array of " + type + ", which has no NULL");
    }
    Object[] elements =
        (Object[]) java.lang.reflect.Array.newInstance(type, array.elements().size());
    Class<?> each = type == Object.class ? JdbcType.of(column).javaClass() : type;
    for (int i = 0; i < elements.length; i++) {
      if (!array.elements().get(i).equals(Value.NULL)) {
        elements[i] = toJava(array.elements().get(i), each, column, context);
      }
    }
    return elements;
  }

  @SuppressWarnings("JavaLocalDateTimeGetNano") // A Timestamp takes its fraction apart.
  private static Object convert(Value value, Class<?> type, int scale, TimeZone zone) {
    if (type == UUID.class && parsed(value, Type.Kind.UUID) instanceof Value.Uuid uuid) {
      return uuid.value();
    } else if (type == byte[].class && value instanceof Value.Binary binary) {
      return binary.bytes().clone();
    } else if (type == OffsetDateTime.class) {
      return timestamp(value).atOffset(ZoneOffset.UTC);
    } else if (type == ZonedDateTime.class) {
      return timestamp(value).atZone(ZoneOffset.UTC);
    } else if (type == Instant.class) {
      return timestamp(value).toInstant(ZoneOffset.UTC);
    } else if (type == Duration.class
        && value instanceof Value.Interval interval
        && interval.months() == 0) {
      return Duration.ofDays(interval.days()).plus(interval.micros(), ChronoUnit.MICROS);
    } else if (type == Period.class
        && value instanceof Value.Interval interval
        && interval.micros() == 0) {
      return Period.of(0, interval.months(), interval.days()).normalized();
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
      BigDecimal number = exact(value);
      return number.setScale(
          Math.max(number.scale(), Math.max(scale, 0)), RoundingMode.UNNECESSARY);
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
    } else if (parsed instanceof Value.Timestamp || parsed instanceof Value.TimestampTz) {
      return timestamp(parsed).toLocalTime();
    }
    throw cannotRead(value, "a time");
  }

  private static LocalDateTime timestamp(Value value) {
    Value parsed = parsed(value, Type.Kind.TIMESTAMP);
    if (parsed instanceof Value.Timestamp timestamp) {
      return timestamp.value();
    } else if (parsed instanceof Value.Date date) {
      return date.value().atStartOfDay();
    } else if (parsed instanceof Value.TimestampTz instant) {
      return LocalDateTime.ofInstant(instant.value(), ZoneOffset.UTC);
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
