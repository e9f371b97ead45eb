package io.herbrand.jdbc.value;

import io.herbrand.sql.SqlLanguage;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Floats;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DateTimeException;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Gives the Java objects that JDBC binds to parameters their SQL value and type. */
@SuppressWarnings("JavaUtilDate") // JDBC passes such dates.
public final class BoundValues {
  private static final Type SMALLINT = Type.of(Kind.SMALLINT);
  private static final Type INTEGER = Type.of(Kind.INTEGER);
  private static final Type BIGINT = Type.of(Kind.BIGINT);
  private static final Type DOUBLE = Type.of(Kind.DOUBLE);
  private static final int HALF_MICRO_IN_NANOS = 500;

  /** What stands for the elements of an array that has none to tell its type. */
  private static final Map<Class<?>, Kind> ELEMENTS =
      Map.ofEntries(
          Map.entry(Boolean.class, Kind.BOOLEAN),
          Map.entry(boolean.class, Kind.BOOLEAN),
          Map.entry(Short.class, Kind.SMALLINT),
          Map.entry(short.class, Kind.SMALLINT),
          Map.entry(Integer.class, Kind.INTEGER),
          Map.entry(int.class, Kind.INTEGER),
          Map.entry(Long.class, Kind.BIGINT),
          Map.entry(long.class, Kind.BIGINT),
          Map.entry(BigDecimal.class, Kind.DECIMAL),
          Map.entry(Float.class, Kind.DOUBLE),
          Map.entry(float.class, Kind.DOUBLE),
          Map.entry(Double.class, Kind.DOUBLE),
          Map.entry(double.class, Kind.DOUBLE),
          Map.entry(String.class, Kind.VARCHAR),
          Map.entry(UUID.class, Kind.UUID));

  private BoundValues() {}

  /**
   * The value of an object.
   *
   * @param zone the clock on which a {@code java.util.Date}, or a subclass of it, is read
   * @param place the type that the statement wants, if known. Such a date is both an instant and a
   *     reading of a clock, and only the place tells which is meant.
   */
  public static BoundValue of(@Nullable Object object, TimeZone zone, Type place) {
    if (object == null) {
      return new BoundValue(Value.NULL, BoundValue.UNTYPED);
    } else if (object instanceof CharSequence || object instanceof Character) {
      return new BoundValue(new Value.Text(object.toString()), BoundValue.UNTYPED);
    } else if (object instanceof Number number) {
      return number(number);
    } else if (object instanceof java.util.Date date) {
      return BoundValue.of(date(date, zone, place.kind()));
    } else if (object instanceof Calendar calendar) {
      return of(calendar.getTime(), calendar.getTimeZone(), place);
    } else if (object instanceof ArrayValue array) {
      return array(array.value(), array.type(), place);
    } else if (object instanceof RowValue row) {
      return new BoundValue(row.value(), row.type());
    } else if (object.getClass().isArray() && !(object instanceof byte[])) {
      return array(object, zone, place);
    }
    try {
      return BoundValue.of(scalar(object));
    } catch (DateTimeException | ArithmeticException e) {
      throw new HerbrandException(ErrorCode.OUT_OF_RANGE, object + " is out of range");
    }
  }

  /** The value of an object as the constant of {@link Types} says. A fraction may be cut off. */
  public static BoundValue as(int sqlType, @Nullable Object object, TimeZone zone, Type place) {
    Kind kind = kindOf(sqlType);
    if (kind == Kind.TERM) {
      return of(object, zone, place);
    }
    Type target = Type.of(kind);
    if (object instanceof java.util.Date date && target.kind() == Kind.DATE) {
      return of(new Date(date.getTime()), zone, place);
    } else if (object instanceof java.util.Date date && target.kind() == Kind.TIMESTAMP) {
      return of(date instanceof Timestamp ? date : new Timestamp(date.getTime()), zone, place);
    }
    BoundValue own = of(object, zone, target);
    if (target.kind() == Kind.VARCHAR) {
      return of(object == null ? null : Coercion.toText(own.value(), own.type()), zone, place);
    } else if (object == null) {
      return new BoundValue(Value.NULL, target);
    }
    return switch (target.kind()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT, DOUBLE -> {
        Class<?> javaClass = sqlType == Types.REAL ? Float.class : JdbcType.of(target).javaClass();
        Value value = of(JavaValues.toScalar(own.value(), javaClass), zone, target).value();
        yield new BoundValue(Coercion.toType(value, target), target);
      }
      case DECIMAL ->
          own.type().kind() == Kind.DECIMAL
              ? own
              : decimal(JavaValues.toScalar(own.value(), BigDecimal.class));
      default -> new BoundValue(Coercion.toType(own.value(), target), target);
    };
  }

  /** Whether an object is, or holds, a date that is read on another clock than UTC's. */
  public static boolean dependsOnZone(@Nullable Object object, TimeZone zone) {
    if (object instanceof Calendar calendar) {
      return dependsOnZone(calendar.getTime(), calendar.getTimeZone());
    } else if (object instanceof Object[] array) {
      return Arrays.stream(array).anyMatch(element -> dependsOnZone(element, zone));
    }
    return object instanceof java.util.Date && !zone.hasSameRules(WallClock.UTC);
  }

  /** An object as a decimal with so many digits after the point. */
  public static BigDecimal rounded(Object object, int scale) {
    Value number = of(object, WallClock.UTC, BoundValue.UNTYPED).value();
    return JavaValues.toScalar(number, BigDecimal.class).setScale(scale, RoundingMode.HALF_UP);
  }

  /** TERM for a constant that names no one type of ours. */
  private static Kind kindOf(int sqlType) {
    return switch (sqlType) {
      case Types.BOOLEAN, Types.BIT -> Kind.BOOLEAN;
      case Types.TINYINT, Types.SMALLINT -> Kind.SMALLINT;
      case Types.INTEGER -> Kind.INTEGER;
      case Types.BIGINT -> Kind.BIGINT;
      case Types.DECIMAL, Types.NUMERIC -> Kind.DECIMAL;
      case Types.REAL, Types.FLOAT, Types.DOUBLE -> Kind.DOUBLE;
      case Types.CHAR,
          Types.VARCHAR,
          Types.LONGVARCHAR,
          Types.NCHAR,
          Types.NVARCHAR,
          Types.LONGNVARCHAR ->
          Kind.VARCHAR;
      case Types.DATE -> Kind.DATE;
      case Types.TIME -> Kind.TIME;
      case Types.TIMESTAMP -> Kind.TIMESTAMP;
      case Types.TIMESTAMP_WITH_TIMEZONE -> Kind.TIMESTAMPTZ;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY -> Kind.BYTEA;
      default -> Kind.TERM;
    };
  }

  private static BoundValue number(Number number) {
    if (number instanceof Integer) {
      return new BoundValue(new Value.Int(number.longValue()), INTEGER);
    } else if (number instanceof Long) {
      return new BoundValue(new Value.Int(number.longValue()), BIGINT);
    } else if (number instanceof Double) {
      return new BoundValue(new Value.Real(number.doubleValue()), DOUBLE);
    } else if (number instanceof Float) {
      return new BoundValue(new Value.Real(Floats.widen(number.floatValue())), DOUBLE);
    } else if (number instanceof Short || number instanceof Byte) {
      return new BoundValue(new Value.Int(number.longValue()), SMALLINT);
    } else if (number instanceof BigDecimal decimal) {
      return decimal(decimal);
    } else if (number instanceof BigInteger whole) {
      return decimal(new BigDecimal(whole));
    }
    throw noType(number);
  }

  /** A value has no trailing zeros, so its type keeps its scale. */
  private static BoundValue decimal(BigDecimal number) {
    int scale = Math.max(number.scale(), 0);
    long wholeDigits = Math.max((long) number.precision() - number.scale(), 0);
    return new BoundValue(
        Value.exact(number),
        wholeDigits + scale <= SqlLanguage.MAX_DECIMAL_PRECISION
            ? new Type(Kind.DECIMAL, SqlLanguage.MAX_DECIMAL_PRECISION, scale)
            : Type.of(Kind.DECIMAL));
  }

  private static Value date(java.util.Date date, TimeZone zone, Kind place) {
    if (date instanceof Time) {
      return scalar(WallClock.read(date.getTime(), zone).toLocalTime());
    } else if (date instanceof Date) {
      LocalDate day = WallClock.read(date.getTime(), zone).toLocalDate();
      return place == Kind.TIMESTAMPTZ
          ? date(new Timestamp(WallClock.epochMillis(day.atStartOfDay(), zone)), zone, place)
          : scalar(day);
    }
    LocalDateTime local =
        WallClock.read(date.getTime(), place == Kind.TIMESTAMPTZ ? WallClock.UTC : zone);
    if (date instanceof Timestamp timestamp) {
      local = local.withNano(timestamp.getNanos());
    }
    return switch (place) {
      case TIMESTAMPTZ -> scalar(local.toInstant(ZoneOffset.UTC));
      case TIME -> scalar(local.toLocalTime());
      default -> scalar(local);
    };
  }

  /** Nanoseconds are rounded, as the digits of a literal are. */
  private static Value scalar(Object object) {
    if (object instanceof Boolean truth) {
      return new Value.Bool(truth);
    } else if (object instanceof LocalDate date) {
      return new Value.Date(date);
    } else if (object instanceof LocalTime time) {
      LocalTime later = time.plusNanos(HALF_MICRO_IN_NANOS);
      // No TIME is as late as midnight.
      return new Value.Time((later.isBefore(time) ? time : later).truncatedTo(ChronoUnit.MICROS));
    } else if (object instanceof LocalDateTime timestamp) {
      return new Value.Timestamp(
          timestamp.plusNanos(HALF_MICRO_IN_NANOS).truncatedTo(ChronoUnit.MICROS));
    } else if (object instanceof Instant
        || object instanceof OffsetDateTime
        || object instanceof ZonedDateTime) {
      Instant instant = Instant.from((TemporalAccessor) object);
      return new Value.TimestampTz(
          instant.plusNanos(HALF_MICRO_IN_NANOS).truncatedTo(ChronoUnit.MICROS));
    } else if (object instanceof Duration duration) {
      return new Value.Interval(0, 0, duration.dividedBy(ChronoUnit.MICROS.getDuration()));
    } else if (object instanceof Period period) {
      int days = Math.toIntExact(period.get(ChronoUnit.DAYS));
      return new Value.Interval(Math.toIntExact(period.toTotalMonths()), days, 0);
    } else if (object instanceof UUID uuid) {
      return new Value.Uuid(uuid);
    } else if (object instanceof byte[] bytes) {
      return new Value.Binary(bytes.clone());
    }
    throw noType(object);
  }

  private static BoundValue array(Object array, TimeZone zone, Type place) {
    Type elementPlace = place.kind() == Kind.ARRAY ? place.element() : BoundValue.UNTYPED;
    Type type = Type.of(ELEMENTS.getOrDefault(array.getClass().componentType(), Kind.TERM));
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < Array.getLength(array); i++) {
      BoundValue element = of(Array.get(array, i), zone, elementPlace);
      values.add(element.value());
      // The kinds of numbers, and those of moments, are declared from narrow to wide.
      if (element.isTyped()
          && (type.kind() == Kind.TERM || type.kind().compareTo(element.type().kind()) < 0)) {
        type = element.type().unbounded();
      }
    }
    return array(new Value.Sequence(values), Type.arrayOf(type), place);
  }

  /** Texts take the type of the elements that the place wants, as a single text would. */
  private static BoundValue array(Value array, Type type, Type place) {
    Kind element = type.element().kind();
    if (element != Kind.TERM && element != Kind.VARCHAR) {
      return new BoundValue(array, type);
    }
    return new BoundValue(
        array,
        place.kind() == Kind.ARRAY ? place.unbounded() : Type.arrayOf(Type.of(Kind.VARCHAR)));
  }

  private static HerbrandException noType(Object object) {
    return new HerbrandException(
        ErrorCode.NOT_SUPPORTED, "no SQL type holds a " + object.getClass().getTypeName());
  }
}
