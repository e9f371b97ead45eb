package io.herbrand.spark.value;

import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * How a Spark column holds values. A value has one cell in each form that can hold it, so within a
 * form equal cells are identical values. Except in {@link #TERM}, Spark orders them as the engine
 * does.
 */
public enum ColumnForm {
  /** Holds only NULL. */
  NOTHING,
  BOOLEAN,
  INTEGER,
  DOUBLE,
  TEXT,
  DATE,
  TIMESTAMP,
  INSTANT,
  /**
   * Holds any value, as {@link TermBytes}. Decimals need it too: Spark's have 38 digits at a fixed
   * scale, and round silently.
   */
  TERM;

  public DataType dataType() {
    return switch (this) {
      case NOTHING -> DataTypes.NullType;
      case BOOLEAN -> DataTypes.BooleanType;
      case INTEGER -> DataTypes.LongType;
      case DOUBLE -> DataTypes.DoubleType;
      case TEXT -> DataTypes.StringType;
      case DATE -> DataTypes.DateType;
      case TIMESTAMP -> DataTypes.TimestampNTZType;
      case INSTANT -> DataTypes.TimestampType;
      case TERM -> DataTypes.BinaryType;
    };
  }

  public static ColumnForm of(Type.Kind kind) {
    return switch (kind) {
      case BOOLEAN -> BOOLEAN;
      case SMALLINT, INTEGER, BIGINT -> INTEGER;
      case DOUBLE -> DOUBLE;
      case VARCHAR -> TEXT;
      case DATE -> DATE;
      case TIMESTAMP -> TIMESTAMP;
      case TIMESTAMPTZ -> INSTANT;
      case DECIMAL, TIME, INTERVAL, UUID, BYTEA, ARRAY, ROW, TERM -> TERM;
    };
  }

  /** The narrowest form that holds a value. */
  public static ColumnForm of(Value value) {
    if (value instanceof Value.Int) {
      return INTEGER;
    } else if (value instanceof Value.Text) {
      return TEXT;
    } else if (value instanceof Value.Real) {
      return DOUBLE;
    } else if (value instanceof Value.Bool) {
      return BOOLEAN;
    } else if (value instanceof Value.Date) {
      return DATE;
    } else if (value instanceof Value.Timestamp) {
      return TIMESTAMP;
    } else if (value instanceof Value.TimestampTz) {
      return INSTANT;
    }
    return value instanceof Value.Null ? NOTHING : TERM;
  }

  /** The narrowest form that holds the values of both. */
  public ColumnForm union(ColumnForm other) {
    if (this == other || other == NOTHING) {
      return this;
    }
    return this == NOTHING ? other : TERM;
  }

  /** The cell of a value, or null if this form cannot hold it. */
  public @Nullable Object cellOf(Value value) {
    if (value instanceof Value.Null) {
      return null;
    }
    if (this == TERM) {
      return TermBytes.encode(value);
    }
    return of(value) == this ? SparkCells.of(value, dataType()) : null;
  }

  public Value valueOf(@Nullable Object cell) {
    return cell instanceof byte[] bytes ? TermBytes.decode(bytes) : SparkCells.valueOf(cell);
  }
}
