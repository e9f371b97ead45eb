package io.herbrand.connectors.jdbc;

import io.herbrand.storage.value.Type;
import java.io.Serializable;

/**
 * A column of another database, in our type. A type that we lack is read as text.
 *
 * @param form how its values travel, which concerns only this package
 */
public record SourceColumn(String name, Type type, boolean nullable, Form form)
    implements Serializable {
  /** The ways in which a column differs from one of ours. */
  public enum Form {
    PLAIN,
    /** A CHAR(n), whose trailing spaces are no part of the value. */
    PADDED,
    /** A float of 32 bits. It becomes the double with the same digits. */
    SINGLE,
    /** MySQL's BIT(n), which is a number or a truth value. */
    BITS,
    /** A label, whose order is that of a list at the source. */
    ENUM,
    /** The source compares its values in a way of its own, or not at all. */
    OPAQUE
  }

  SourceColumn as(Form other) {
    return new SourceColumn(name, type, nullable, other);
  }

  SourceColumn as(Type other, Form otherForm) {
    return new SourceColumn(name, other, nullable, otherForm);
  }

  /** Whether it is read as a text, but has another order at the source, or none. */
  public boolean hasForeignOrder() {
    return type.kind() == Type.Kind.VARCHAR && (form == Form.ENUM || form == Form.OPAQUE);
  }

  /** Whether our type sets no small bound on the size of a value. */
  boolean mayBeLarge() {
    return switch (type.kind()) {
      case VARCHAR, BYTEA, ARRAY, ROW, TERM -> form != Form.ENUM;
      case DECIMAL -> type.precision() == Type.UNBOUNDED;
      case BOOLEAN,
          SMALLINT,
          INTEGER,
          BIGINT,
          DOUBLE,
          DATE,
          TIME,
          TIMESTAMP,
          TIMESTAMPTZ,
          INTERVAL,
          UUID ->
          false;
    };
  }
}
