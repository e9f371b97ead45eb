package io.herbrand.storage.value;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The SQL type of a column or a value, in the form that all modules share.
 *
 * @param precision the most characters of a VARCHAR, digits of a DECIMAL or digits after the point
 *     of a time's seconds, else {@link #UNBOUNDED}
 * @param scale the digits after a DECIMAL's point, else {@link #UNBOUNDED}
 * @param fields those of a ROW, or the one that stands for the elements of an ARRAY
 */
public record Type(Kind kind, int precision, int scale, List<Field> fields)
    implements Serializable {
  public static final int UNBOUNDED = -1;

  /** The families of types. */
  public enum Kind {
    BOOLEAN,
    SMALLINT,
    INTEGER,
    BIGINT,
    DECIMAL,
    DOUBLE,
    VARCHAR,
    DATE,
    TIME,
    TIMESTAMP,
    TIMESTAMPTZ,
    INTERVAL,
    UUID,
    BYTEA,
    /** Its values are {@link Value.Sequence}s. */
    ARRAY,
    /** Its values are made by {@link Value#row}. */
    ROW,
    /** Any value at all, as in the facts of a program. */
    TERM;

    public boolean isInteger() {
      return this == SMALLINT || this == INTEGER || this == BIGINT;
    }

    /** Whether its values name a day. */
    public boolean hasDate() {
      return this == DATE || this == TIMESTAMP || this == TIMESTAMPTZ;
    }
  }

  /** A part of a ROW. Any part may be NULL. */
  public record Field(String name, Type type) implements Serializable {}

  public Type {
    fields = List.copyOf(fields);
  }

  public Type(Kind kind, int precision, int scale) {
    this(kind, precision, scale, List.of());
  }

  // The generated two go through method handles, which are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Type that
        && kind == that.kind
        && precision == that.precision
        && scale == that.scale
        && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, precision, scale, fields);
  }

  public static Type of(Kind kind) {
    return kind == Kind.ARRAY ? arrayOf(of(Kind.TERM)) : new Type(kind, UNBOUNDED, UNBOUNDED);
  }

  public static Type arrayOf(Type element) {
    return new Type(Kind.ARRAY, UNBOUNDED, UNBOUNDED, List.of(new Field("", element)));
  }

  public static Type rowOf(List<Field> fields) {
    return new Type(Kind.ROW, UNBOUNDED, UNBOUNDED, fields);
  }

  /** The type of an ARRAY's elements. */
  public Type element() {
    return fields.get(0).type();
  }

  /** This type without any limit on lengths or digits, in its parts too. */
  public Type unbounded() {
    List<Field> parts =
        fields.stream().map(field -> new Field(field.name(), field.type().unbounded())).toList();
    return new Type(kind, UNBOUNDED, UNBOUNDED, parts);
  }

  /** As SQL writes it, such as {@code DECIMAL(10,2)} or {@code INTEGER[]}. */
  @Override
  public String toString() {
    if (kind == Kind.ARRAY) {
      return element() + "[]";
    }
    if (kind == Kind.ROW) {
      return fields.stream()
          .map(field -> field.name() + " " + field.type())
          .collect(Collectors.joining(", ", "ROW(", ")"));
    }
    if (precision == UNBOUNDED) {
      return kind.name();
    }
    return kind + "(" + precision + (scale == UNBOUNDED ? "" : "," + scale) + ")";
  }
}
