package io.herbrand.jdbc.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Decimals;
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
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.TimeZone;
import java.util.UUID;
import java.util.regex.Pattern;

/** Converts values to the Java objects that JDBC hands out. */
public final class JavaValues {
  /**
   * What reading a value depends on.
   *
   * @param zone the clock on which a {@code java.sql} date or time is to show the value
   */
  public record ClientSettings(TimeZone zone, ArrayValue.ResultSetFactory lister) {}

  /** A date and a time of day that a zone follows. */
  private static final Pattern ZONED =
      Pattern.compile("\\d[ T]\\d++:[\\d:.]++\\s*+(?![AaPp][Mm]\\s*$)[-+A-Za-z]");

  private JavaValues() {}

  /** A value other than NULL, from a column of the given type, as an object of the class. */
  public static <T> T toJava(Value value, Class<T> type, Type column, ClientSettings settings) {
    if (type == String.class) {
      return type.cast(Coercion.toText(value, column));
    }
    if (value instanceof Value.Sequence array && (type == Array.class || type.isArray())) {
      return type.cast(
          type == Array.class
              ? new ArrayValue(array, column, settings)
              : elements(array, type.componentType(), column.element(), settings));
    }
    if (value instanceof Value.Compound row && type == Struct.class) {
      return type.cast(new RowValue(row, column, settings));
    }
    return type.cast(convert(value, type, column.scale(), settings.zone()));
  }

  /** A value other than NULL as a number or a {@code Boolean}. */
  static <T> T toScalar(Value value, Class<T> type) {
    return type.cast(convert(value, type, 0, WallClock.UTC));
  }

  private static Object elements(
      Value.Sequence array, Class<?> type, Type column, ClientSettings settings) {
    if (type.isPrimitive()) {
      throw cannotRead(array, "an array of " + type + ", which has no NULL");
    }
    Object[] elements =
        (Object[]) java.lang.reflect.Array.newInstance(type, array.elements().size());
    Class<?> each = type == Object.class ? JdbcType.of(column).javaClass() : type;
    for (int i = 0; i < elements.length; i++) {
      if (!array.elements().get(i).equals(Value.NULL)) {
        elements[i] = toJava(array.elements().get(i), each, column, settings);
      }
    }
    return elements;
  }

  @SuppressWarnings("JavaUtilDate") // JDBC passes such dates.
  private static Object convert(Value value, Class<?> type, int scale, TimeZone zone) {
    if (type == UUID.class && parsed(value, Type.Kind.UUID) instanceof Value.Uuid uuid) {
      return uuid.value();
    } else if (type == byte[].class && value instanceof Value.Binary binary) {
      return binary.bytes().clone();
    } else if (type == OffsetDateTime.class) {
      return inUtc(value).atOffset(ZoneOffset.UTC);
    } else if (type == ZonedDateTime.class) {
      return inUtc(value).atZone(ZoneOffset.UTC);
    } else if (type == Instant.class) {
      return inUtc(value).toInstant(ZoneOffset.UTC);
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
      return single(value);
    } else if (type == BigDecimal.class) {
      BigDecimal number = exact(value);
      int written =
          value instanceof Value.Text text ? new BigDecimal(text.value().strip()).scale() : scale;
      return number.setScale(
          Math.max(number.scale(), Math.max(written, 0)), RoundingMode.UNNECESSARY);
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
      LocalDate day = timestamp(onClock(value, zone)).toLocalDate();
      return new Date(WallClock.epochMillis(day.atStartOfDay(), zone));
    } else if (type == Time.class) {
      LocalTime time = time(onClock(value, zone));
      return new Time(WallClock.epochMillis(time.atDate(LocalDate.EPOCH), zone));
    } else if (type == Timestamp.class) {
      return sqlTimestamp(value, zone);
    } else if (type == java.util.Date.class) {
      return new java.util.Date(sqlTimestamp(value, zone).getTime());
    } else if (type == Calendar.class) {
      Calendar calendar = new GregorianCalendar(zone);
      calendar.setTime(sqlTimestamp(value, zone));
      return calendar;
    }
    throw cannotRead(value, "a " + type.getTypeName());
  }

  /** An instant is the same on every clock. Any other moment is what the zone's clock shows. */
  @SuppressWarnings("JavaLocalDateTimeGetNano") // A Timestamp takes its fraction apart.
  private static Timestamp sqlTimestamp(Value value, TimeZone zone) {
    boolean instant = isInstant(value);
    LocalDateTime local;
    if (value instanceof Value.Time time) {
      local = time.value().atDate(LocalDate.EPOCH);
    } else {
      local = instant ? inUtc(value) : timestamp(value);
    }
    Timestamp timestamp =
        new Timestamp(WallClock.epochMillis(local, instant ? WallClock.UTC : zone));
    timestamp.setNanos(local.getNano());
    return timestamp;
  }

  /** What the zone's clock shows at an instant. Any other value stays. */
  private static Value onClock(Value value, TimeZone zone) {
    return isInstant(value)
        ? new Value.Timestamp(WallClock.read(sqlTimestamp(value, zone).getTime(), zone))
        : value;
  }

  private static boolean isInstant(Value value) {
    return value instanceof Value.TimestampTz
        || (value instanceof Value.Text text && ZONED.matcher(text.value()).find());
  }

  private static LocalDateTime inUtc(Value value) {
    return timestamp(parsed(value, Type.Kind.TIMESTAMPTZ));
  }

  /** A fraction is cut off, as by other drivers, but a number is never wrapped around. */
  private static long whole(Value value, long min, long max) {
    Value cut = value;
    if (value instanceof Value.Real real && Double.isFinite(real.value())) {
      cut = Value.exact(new BigDecimal(real.value()).setScale(0, RoundingMode.DOWN));
    } else if (!(value instanceof Value.Int)) {
      cut = Value.exact(exact(value).setScale(0, RoundingMode.DOWN));
    }
    if (cut instanceof Value.Int whole && whole.value() >= min && whole.value() <= max) {
      return whole.value();
    }
    throw new HerbrandException(
        ErrorCode.OUT_OF_RANGE, value + " is not between " + min + " and " + max);
  }

  private static double real(Value value) {
    return parsed(value, Type.Kind.DOUBLE) instanceof Value.Real real
        ? real.value()
        : exact(value).doubleValue();
  }

  private static float single(Value value) {
    double real = real(value);
    if (Double.isFinite(real) && Float.isInfinite((float) real)) {
      throw new HerbrandException(ErrorCode.OUT_OF_RANGE, value + " is too large for a float");
    }
    return (float) real;
  }

  private static BigDecimal exact(Value value) {
    Value number = parsed(value, Type.Kind.DECIMAL);
    if (number instanceof Value.Int whole) {
      return BigDecimal.valueOf(whole.value());
    } else if (number instanceof Value.Decimal decimal) {
      return decimal.value();
    } else if (number instanceof Value.Real real && Double.isFinite(real.value())) {
      return Decimals.printed(real.value());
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
