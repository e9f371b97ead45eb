package io.herbrand.storage.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Type.Kind;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;

/** Makes values fit a column's type, as PostgreSQL's assignment casts do. */
public final class Coercion {
  private static final int MAX_SHOWN_CHARACTERS = 60;

  /** Enough for the longest DECIMAL. */
  private static final int MAX_SCALAR_CHARACTERS = 150_000;

  private static final Set<Kind> OF_ANY_LENGTH =
      EnumSet.of(Kind.VARCHAR, Kind.BYTEA, Kind.ARRAY, Kind.ROW, Kind.TERM);

  private static final Type ANY = Type.of(Kind.TERM);

  private Coercion() {}

  /**
   * The value as a column of this type holds it. Numbers are rounded and checked for range, a text
   * is read as a literal, anything can become a text, and NULL stays.
   */
  public static Value toType(Value value, Type type) {
    if (value instanceof Value.Null) {
      return value;
    }
    if (value instanceof Value.Text text) {
      return parse(text.value(), type);
    }
    return switch (type.kind()) {
      case BOOLEAN -> only(Value.Bool.class, value, type);
      case SMALLINT -> NumberCasts.toInteger(number(value, type), type, Short.MAX_VALUE);
      case INTEGER -> NumberCasts.toInteger(number(value, type), type, Integer.MAX_VALUE);
      case BIGINT -> NumberCasts.toInteger(number(value, type), type, Long.MAX_VALUE);
      case DECIMAL -> NumberCasts.toDecimal(number(value, type), type);
      case DOUBLE -> NumberCasts.toDouble(number(value, type), type);
      case VARCHAR -> text(toText(value), type);
      case DATE -> new Value.Date(timestamp(value, type).toLocalDate());
      case TIME -> new Value.Time(DateTimeText.round(time(value, type), type));
      case TIMESTAMP -> new Value.Timestamp(DateTimeText.round(timestamp(value, type), type));
      case TIMESTAMPTZ ->
          new Value.TimestampTz(
              DateTimeText.round(timestamp(value, type), type).toInstant(ZoneOffset.UTC));
      case INTERVAL -> only(Value.Interval.class, value, type);
      case UUID -> only(Value.Uuid.class, value, type);
      case BYTEA -> only(Value.Binary.class, value, type);
      case ARRAY -> array(only(Value.Sequence.class, value, type), type);
      case ROW -> row(only(Value.Compound.class, value, type), type);
      case TERM -> value;
    };
  }

  /** Reads a value of this type. White space around anything but a text is ignored. */
  public static Value parse(String text, Type type) {
    String literal = text.strip();
    if (literal.length() > MAX_SCALAR_CHARACTERS && !OF_ANY_LENGTH.contains(type.kind())) {
      throw invalid(text, type).withHint("it has over " + MAX_SCALAR_CHARACTERS + " characters");
    }
    Polling.beforeSteps(text.length());
    return switch (type.kind()) {
      case BOOLEAN -> parseTruth(literal, type);
      case SMALLINT, INTEGER, BIGINT -> toType(NumberCasts.parseInteger(literal, type), type);
      case DECIMAL -> toType(NumberCasts.parseDecimal(literal, type), type);
      case DOUBLE -> toType(NumberCasts.parseDouble(literal, type), type);
      case DATE, TIMESTAMP ->
          toType(new Value.Timestamp(DateTimeText.parseTimestamp(literal, type)), type);
      case TIME -> toType(new Value.Time(DateTimeText.parseTime(literal, type)), type);
      case TIMESTAMPTZ -> toType(new Value.Timestamp(DateTimeText.parseInUtc(literal, type)), type);
      case INTERVAL -> IntervalReader.read(literal);
      case UUID -> BinaryText.parseUuid(literal, type);
      case BYTEA -> BinaryText.parseBytes(text, type);
      case ARRAY, ROW -> CompositeText.parse(literal, type);
      case VARCHAR -> text(text, type);
      case TERM -> new Value.Text(text);
    };
  }

  /** As {@link #toText(Value)}, with exact numbers padded to the scale that their type has. */
  public static String toText(Value value, Type type) {
    if (value instanceof Value.Sequence array) {
      return CompositeText.printArray(array.elements(), type);
    } else if (value instanceof Value.Compound row && row.functor().equals(Value.ROW_FUNCTOR)) {
      return CompositeText.printRow(row.arguments(), type);
    } else if (type.scale() > 0 && (value instanceof Value.Int || value instanceof Value.Decimal)) {
      BigDecimal number = Decimals.of(value);
      return number.setScale(Math.max(type.scale(), number.scale())).toPlainString();
    }
    return scalarText(value);
  }

  /** A value other than NULL as SQL writes it. A function term is in DLV's notation. */
  public static String toText(Value value) {
    return toText(value, ANY);
  }

  private static String scalarText(Value value) {
    if (value instanceof Value.Text text) {
      return text.value();
    } else if (value instanceof Value.Real real) {
      return NumberCasts.print(real.value());
    } else if (value instanceof Value.Date date) {
      return DateTimeText.print(date.value());
    } else if (value instanceof Value.Time time) {
      return DateTimeText.print(time.value());
    } else if (value instanceof Value.Timestamp timestamp) {
      LocalDateTime moment = timestamp.value();
      return DateTimeText.print(moment.toLocalDate())
          + " "
          + DateTimeText.print(moment.toLocalTime());
    } else if (value instanceof Value.TimestampTz) {
      return scalarText(new Value.Timestamp(timestamp(value, ANY))) + "+00";
    } else if (value instanceof Value.Interval interval) {
      return Intervals.print(interval);
    } else if (value instanceof Value.Uuid uuid) {
      return uuid.value().toString();
    } else if (value instanceof Value.Binary binary) {
      return BinaryText.print(binary.bytes());
    }
    return value.toString();
  }

  static HerbrandException invalid(String text, Type type) {
    return new HerbrandException(
        ErrorCode.INVALID_VALUE, "'" + abbreviate(text) + "' is not a valid " + type);
  }

  /** As much of a text as a message shows. */
  public static String abbreviate(String text) {
    return text.codePointCount(0, text.length()) <= MAX_SHOWN_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_SHOWN_CHARACTERS)) + "...";
  }

  private static Value parseTruth(String text, Type type) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "tru", "tr", "t", "yes", "ye", "y", "on", "1" -> Value.TRUE;
      case "false", "fals", "fal", "fa", "f", "no", "n", "off", "of", "0" -> Value.FALSE;
      default -> throw invalid(text, type).withHint("write true or false");
    };
  }

  /** As the standard has it, only spaces may be cut off to make a text fit. */
  private static Value text(String text, Type type) {
    int limit = type.precision();
    if (limit == Type.UNBOUNDED || text.codePointCount(0, text.length()) <= limit) {
      return new Value.Text(text);
    }
    int end = text.offsetByCodePoints(0, limit);
    if (text.chars().skip(end).anyMatch(character -> character != ' ')) {
      throw new HerbrandException(
          ErrorCode.TEXT_TOO_LONG, "'" + abbreviate(text) + "' is too long for " + type);
    }
    return new Value.Text(text.substring(0, end));
  }

  private static Value array(Value.Sequence array, Type type) {
    List<Value> elements = new ArrayList<>(array.elements().size());
    for (Value element : array.elements()) {
      Polling.atStep(elements.size());
      elements.add(toType(element, type.element()));
    }
    return new Value.Sequence(elements);
  }

  private static Value row(Value.Compound row, Type type) {
    if (row.arguments().size() != type.fields().size()) {
      throw mismatch(row, type);
    }
    List<Value> fields = new ArrayList<>();
    for (Type.Field field : type.fields()) {
      fields.add(toType(row.arguments().get(fields.size()), field.type()));
    }
    return Value.row(fields);
  }

  private static <T extends Value> T only(Class<T> form, Value value, Type type) {
    if (form.isInstance(value)) {
      return form.cast(value);
    }
    throw mismatch(value, type);
  }

  private static Value number(Value value, Type type) {
    if (NumberCasts.isNumber(value)) {
      return value;
    }
    throw mismatch(value, type);
  }

  private static LocalDateTime timestamp(Value value, Type type) {
    if (value instanceof Value.Timestamp timestamp) {
      return timestamp.value();
    } else if (value instanceof Value.Date date) {
      return date.value().atStartOfDay();
    } else if (value instanceof Value.TimestampTz instant) {
      return LocalDateTime.ofInstant(instant.value(), ZoneOffset.UTC);
    }
    throw mismatch(value, type);
  }

  private static LocalTime time(Value value, Type type) {
    if (value instanceof Value.Time time) {
      return time.value();
    } else if (value instanceof Value.Timestamp || value instanceof Value.TimestampTz) {
      return timestamp(value, type).toLocalTime();
    }
    throw mismatch(value, type);
  }

  private static HerbrandException mismatch(Value value, Type type) {
    return new HerbrandException(
        ErrorCode.TYPE_MISMATCH, abbreviate(toText(value)) + " cannot be stored as " + type);
  }
}
