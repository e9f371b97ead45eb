package io.herbrand.spark.value;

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

/** Translates the columns of an application's Datasets to forms, and back. */
public final class ColumnTypes {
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

  private static final Type DECIMAL = Type.of(Kind.DECIMAL);

  private ColumnTypes() {}

  /** The type that rules see, unless they cannot read such a column. */
  public static Optional<Type> typeOf(StructField field) {
    if (holdsTerms(field)) {
      boolean single = field.metadata().getString(TERMS_OF).equals(DECIMAL.toString());
      return Optional.of(single ? DECIMAL : Type.arrayOf(DECIMAL));
    }
    return typeOf(field.dataType());
  }

  /** A column that holds the values of a scalar type or an array of one, and rounds none. */
  public static StructField fieldOf(String name, Type type) {
    Type scalar = type.kind() == Kind.ARRAY ? type.element() : type;
    boolean wide =
        scalar.precision() == Type.UNBOUNDED || scalar.precision() > DecimalType.MAX_PRECISION();
    if (scalar.kind() == Kind.DECIMAL && wide) {
      Type unbounded = type.kind() == Kind.ARRAY ? Type.arrayOf(DECIMAL) : DECIMAL;
      Metadata mark = new MetadataBuilder().putString(TERMS_OF, unbounded.toString()).build();
      return DataTypes.createStructField(name, Form.TERM.dataType(), true, mark);
    }
    return DataTypes.createStructField(name, dataTypeOf(type, DecimalType::SYSTEM_DEFAULT), true);
  }

  /** The cell of a value in a column of {@link #fieldOf}. */
  public static @Nullable Object cellOf(Value value, StructField field) {
    return holdsTerms(field) ? Form.TERM.cellOf(value) : Cells.of(value, field.dataType());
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
  public static Typed read(Column column, StructField field) {
    DataType type = field.dataType();
    if (holdsTerms(field)) {
      return new Typed(column, Form.TERM);
    } else if (type.equals(DataTypes.NullType)) {
      return Typed.of(Value.NULL);
    }
    Form form = Form.of(typeOf(type).orElseThrow().kind());
    if (form == Form.TERM) {
      return encoded(column);
    } else if (form == Form.DOUBLE) {
      // A float goes by its digits, so that 0.1 stays 0.1. Adding zero turns -0.0 into 0.0.
      Column digits = type.equals(DataTypes.FloatType) ? column.cast(DataTypes.StringType) : column;
      return new Typed(digits.cast(form.dataType()).plus(0.0), form);
    }
    return new Typed(column.cast(form.dataType()), form);
  }

  /** Values of a type, as the column that an application gets. */
  public static Column write(Typed values, DataType type) {
    if (values.form() != Form.TERM) {
      return values.column().cast(type);
    }
    UDF1<byte @Nullable [], @Nullable Object> convert =
        cell -> Cells.of(Form.TERM.valueOf(cell), type);
    return functions.udf(convert, type).apply(values.column());
  }

  /**
   * Spark's type for one of ours.
   *
   * @param unbounded asked only for a DECIMAL without a precision
   */
  public static DataType dataTypeOf(Type type, Supplier<DecimalType> unbounded) {
    return switch (type.kind()) {
      case SMALLINT -> DataTypes.ShortType;
      case INTEGER -> DataTypes.IntegerType;
      case BYTEA -> DataTypes.BinaryType;
      case TERM -> DataTypes.NullType;
      case DECIMAL ->
          type.precision() == Type.UNBOUNDED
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
          Form.of(type.kind()).dataType();
      case TIME, INTERVAL, UUID ->
          throw new IllegalArgumentException("no input or rule can give a " + type);
    };
  }

  static Typed encoded(Column column) {
    UDF1<@Nullable Object, @Nullable Object> encode = cell -> Form.TERM.cellOf(Cells.valueOf(cell));
    return new Typed(functions.udf(encode, Form.TERM.dataType()).apply(column), Form.TERM);
  }
}
