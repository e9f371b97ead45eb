package io.herbrand.spark.value;

import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Translates the columns of an application's Datasets to {@link ColumnForm}s, and back. */
public final class DatasetTypes {
  private static final Map<DataType, Kind> PLAIN_KINDS =
      Map.ofEntries(
          Map.entry(DataTypes.BooleanType, Kind.BOOLEAN),
          Map.entry(DataTypes.ByteType, Kind.SMALLINT),
          Map.entry(DataTypes.ShortType, Kind.SMALLINT),
          Map.entry(DataTypes.IntegerType, Kind.INTEGER),
          Map.entry(DataTypes.LongType, Kind.BIGINT),
          Map.entry(DataTypes.FloatType, Kind.DOUBLE),
          Map.entry(DataTypes.DoubleType, Kind.DOUBLE),
          Map.entry(DataTypes.DateType, Kind.DATE),
          Map.entry(DataTypes.TimestampNTZType, Kind.TIMESTAMP),
          Map.entry(DataTypes.TimestampType, Kind.TIMESTAMPTZ),
          Map.entry(DataTypes.BinaryType, Kind.BYTEA),
          Map.entry(DataTypes.NullType, Kind.TERM));

  /** Marks a column in the form TERM, of a type that Spark lacks. Its value names the type. */
  private static final String TERMS_OF = "io.herbrand.termsOf";

  /** Marks a column of texts that spell decimals. Its value is their precision and scale. */
  private static final String DIGITS_OF = "io.herbrand.digitsOf";

  /** Marks a column of texts that stand for values with another order, such as an enum's. */
  private static final String UNORDERED = "io.herbrand.unordered";

  /** Marks a column that our own readers have filled, so that its texts are known to be UTF-8. */
  private static final String DECODED = "io.herbrand.decoded";

  private static final Type DECIMAL = Type.of(Kind.DECIMAL);

  private DatasetTypes() {}

  /** The type that rules see, unless they cannot read such a column. */
  public static Optional<Type> typeOf(StructField field) {
    if (holdsTerms(field)) {
      boolean single = field.metadata().getString(TERMS_OF).equals(DECIMAL.toString());
      return Optional.of(single ? DECIMAL : Type.arrayOf(DECIMAL));
    } else if (holdsDigits(field)) {
      long[] size = field.metadata().getLongArray(DIGITS_OF);
      return Optional.of(new Type(Kind.DECIMAL, (int) size[0], (int) size[1]));
    }
    return typeOf(field.dataType());
  }

  /** A column that holds the values of a scalar type or an array of one, and rounds none. */
  public static StructField fieldOf(String name, Type type) {
    Type scalar = type.kind() == Kind.ARRAY ? type.element() : type;
    if (mayBeWide(scalar)) {
      Type unbounded = type.kind() == Kind.ARRAY ? Type.arrayOf(DECIMAL) : DECIMAL;
      Metadata mark = new MetadataBuilder().putString(TERMS_OF, unbounded.toString()).build();
      return DataTypes.createStructField(name, ColumnForm.TERM.dataType(), true, mark);
    }
    return decodedField(name, dataTypeOf(type, DecimalType::SYSTEM_DEFAULT));
  }

  /** A column that one of our own readers fills. */
  public static StructField decodedField(String name, DataType type) {
    Metadata mark = new MetadataBuilder().putBoolean(DECODED, true).build();
    return DataTypes.createStructField(name, type, true, mark);
  }

  public static boolean isDecoded(StructField field) {
    return field.metadata().contains(DECODED);
  }

  /** A column of texts that rules must not order. */
  public static StructField unorderedField(String name) {
    Metadata mark = new MetadataBuilder().putBoolean(UNORDERED, true).build();
    return DataTypes.createStructField(name, DataTypes.StringType, true, mark);
  }

  public static boolean isUnordered(StructField field) {
    return field.metadata().contains(UNORDERED);
  }

  /** The cell of a value in a column of {@link #fieldOf}. */
  public static @Nullable Object cellOf(Value value, StructField field) {
    return holdsTerms(field)
        ? ColumnForm.TERM.cellOf(value)
        : SparkCells.of(value, field.dataType());
  }

  /** Whether it is a DECIMAL that Spark's may be too narrow for. */
  public static boolean mayBeWide(Type type) {
    return type.kind() == Kind.DECIMAL
        && (type.precision() == Type.UNBOUNDED || type.precision() > DecimalType.MAX_PRECISION());
  }

  /** Whether it is a column of {@link #writeDigits}. */
  public static boolean holdsDigits(StructField field) {
    return field.metadata().contains(DIGITS_OF) && field.dataType() instanceof StringType;
  }

  /** Decimals as texts, in a column that {@link #read} takes for decimals again. */
  public static Column writeDigits(FormedColumn values, String name, DecimalWidth digits) {
    UDF1<byte @Nullable [], @Nullable String> spell =
        cell ->
            ColumnForm.TERM.valueOf(cell) instanceof Value.Null
                ? null
                : Coercion.toText(ColumnForm.TERM.valueOf(cell));
    long[] size = {digits.whole() + digits.places(), digits.places()};
    return functions
        .udf(spell, DataTypes.StringType)
        .apply(values.as(ColumnForm.TERM).column())
        .as(name, new MetadataBuilder().putLongArray(DIGITS_OF, size).build());
  }

  private static boolean holdsTerms(StructField field) {
    return field.metadata().contains(TERMS_OF);
  }

  private static Optional<Type> typeOf(DataType type) {
    if (type instanceof StringType) {
      return Optional.of(Type.of(Kind.VARCHAR));
    } else if (type instanceof DecimalType decimal) {
      return Optional.of(new Type(Kind.DECIMAL, decimal.precision(), decimal.scale()));
    } else if (type instanceof ArrayType array) {
      return typeOf(array.elementType()).map(Type::arrayOf);
    } else if (type instanceof StructType struct) {
      List<Type.Field> fields = new ArrayList<>();
      for (StructField field : struct.fields()) {
        typeOf(field.dataType()).ifPresent(part -> fields.add(new Type.Field(field.name(), part)));
      }
      return fields.size() == struct.size() ? Optional.of(Type.rowOf(fields)) : Optional.empty();
    }
    return Optional.ofNullable(PLAIN_KINDS.get(type)).map(Type::of);
  }

  /** A column that {@link #typeOf} accepts, in its form. */
  public static FormedColumn read(Column column, StructField field) {
    DataType type = field.dataType();
    if (holdsTerms(field)) {
      return new FormedColumn(column, ColumnForm.TERM);
    } else if (holdsDigits(field)) {
      return FormedColumn.decoded(
          column,
          cell -> cell == null ? Value.NULL : Coercion.parse((String) cell, DECIMAL),
          ColumnForm.TERM);
    } else if (type.equals(DataTypes.NullType)) {
      return FormedColumn.of(Value.NULL);
    }
    ColumnForm form = ColumnForm.of(typeOf(type).orElseThrow().kind());
    if (form == ColumnForm.TERM) {
      return FormedColumn.decoded(column, SparkCells::valueOf, form);
    } else if (form == ColumnForm.DOUBLE) {
      // A float goes by its digits, so that 0.1 stays 0.1. Adding zero turns -0.0 into 0.0.
      Column digits =
          type.equals(DataTypes.FloatType)
              ? FormedColumn.decoded(column, SparkCells::valueOf, form).column()
              : column;
      return new FormedColumn(digits.cast(form.dataType()).plus(0.0), form);
    }
    return new FormedColumn(column.cast(form.dataType()), form);
  }

  /** Values of a type, as the column that an application gets. */
  public static Column write(FormedColumn values, DataType type) {
    if (values.form() != ColumnForm.TERM) {
      return values.column().cast(type);
    }
    UDF1<byte @Nullable [], @Nullable Object> convert =
        cell -> SparkCells.of(ColumnForm.TERM.valueOf(cell), type);
    return functions.udf(convert, type).apply(values.column());
  }

  /**
   * Spark's type for one of ours.
   *
   * @param unbounded asked only for a DECIMAL that {@link #mayBeWide}
   */
  public static DataType dataTypeOf(Type type, Supplier<DecimalType> unbounded) {
    return switch (type.kind()) {
      case SMALLINT -> DataTypes.ShortType;
      case INTEGER -> DataTypes.IntegerType;
      case BYTEA -> DataTypes.BinaryType;
      case TERM -> DataTypes.NullType;
      case DECIMAL ->
          mayBeWide(type)
              ? unbounded.get()
              : DataTypes.createDecimalType(type.precision(), type.scale());
      case ARRAY -> DataTypes.createArrayType(dataTypeOf(type.element(), unbounded));
      case ROW -> {
        StructType struct = new StructType();
        for (Type.Field field : type.fields()) {
          struct = struct.add(field.name(), dataTypeOf(field.type(), unbounded));
        }
        yield struct;
      }
      case BOOLEAN, BIGINT, DOUBLE, VARCHAR, DATE, TIMESTAMP, TIMESTAMPTZ ->
          ColumnForm.of(type.kind()).dataType();
      case TIME, INTERVAL, UUID ->
          throw new IllegalArgumentException("no input or rule can give a " + type);
    };
  }
}
