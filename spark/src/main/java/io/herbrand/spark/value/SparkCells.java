package io.herbrand.spark.value;

import io.herbrand.storage.value.Floats;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Translates between values and the objects that Spark's rows hold. */
public final class SparkCells {
  private SparkCells() {}

  public static Value valueOf(@Nullable Object cell) {
    if (cell == null) {
      return Value.NULL;
    } else if (cell instanceof String text) {
      return new Value.Text(text);
    } else if (cell instanceof Number number) {
      return numberOf(number);
    } else if (cell instanceof Boolean truth) {
      return truth ? Value.TRUE : Value.FALSE;
    } else if (cell instanceof byte[] bytes) {
      return new Value.Binary(bytes);
    } else if (cell instanceof Seq<?> elements) {
      return new Value.Sequence(valuesOf(elements));
    } else if (cell instanceof Row row) {
      return Value.row(valuesOf(row.toSeq()));
    }
    return temporalOf(cell);
  }

  /** The cell of a value that the type can hold. */
  static @Nullable Object of(Value value, DataType type) {
    if (value instanceof Value.Text text) {
      return text.value();
    } else if (value instanceof Value.Int integer) {
      return integerOf(integer.value(), type);
    } else if (value instanceof Value.Decimal decimal) {
      return decimal.value();
    } else if (value instanceof Value.Real real) {
      return real.value();
    } else if (value instanceof Value.Bool truth) {
      return truth.value();
    } else if (value instanceof Value.Date date) {
      return date.value();
    } else if (value instanceof Value.Timestamp timestamp) {
      return timestamp.value();
    } else if (value instanceof Value.TimestampTz instant) {
      return instant.value();
    } else if (value instanceof Value.Binary binary) {
      return binary.bytes();
    } else if (value instanceof Value.Sequence list && type instanceof ArrayType array) {
      return cellsOf(list.elements(), index -> array.elementType());
    } else if (value instanceof Value.Compound row && type instanceof StructType struct) {
      return RowFactory.create(cellsOf(row.arguments(), index -> struct.apply(index).dataType()));
    } else if (value instanceof Value.Null) {
      return null;
    }
    throw new IllegalArgumentException(value + " is no " + type.sql());
  }

  private static Value numberOf(Number number) {
    if (number instanceof BigDecimal decimal) {
      return Value.exact(decimal);
    } else if (number instanceof Double real) {
      return new Value.Real(real);
    } else if (number instanceof Float real) {
      return new Value.Real(Floats.widen(real));
    }
    return new Value.Int(number.longValue());
  }

  /**
   * Which classes a session uses for these is one of its settings. The older ones have another
   * calendar.
   */
  private static Value temporalOf(Object cell) {
    if (cell instanceof LocalDate date) {
      return new Value.Date(date);
    } else if (cell instanceof java.sql.Date date) {
      return new Value.Date(LocalDate.ofEpochDay(DateTimeUtils.fromJavaDate(date)));
    } else if (cell instanceof Instant instant) {
      return new Value.TimestampTz(instant);
    } else if (cell instanceof java.sql.Timestamp instant) {
      return new Value.TimestampTz(
          DateTimeUtils.microsToInstant(DateTimeUtils.fromJavaTimestamp(instant)));
    }
    return new Value.Timestamp((LocalDateTime) cell);
  }

  private static Number integerOf(long integer, DataType type) {
    if (type instanceof DecimalType) {
      return BigDecimal.valueOf(integer);
    } else if (type.equals(DataTypes.IntegerType)) {
      return Math.toIntExact(integer);
    } else if (type.equals(DataTypes.ShortType)) {
      return (short) integer;
    }
    return integer;
  }

  private static List<Value> valuesOf(Seq<?> cells) {
    List<Value> values = new ArrayList<>();
    for (Object cell : CollectionConverters.asJava(cells)) {
      values.add(valueOf(cell));
    }
    return values;
  }

  private static @Nullable Object[] cellsOf(List<Value> values, IntFunction<DataType> types) {
    @Nullable Object[] cells = new Object[values.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = of(values.get(i), types.apply(i));
    }
    return cells;
  }
}
