package io.herbrand.storage.jdbc;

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
    /** A number that is sent as its bytes, the highest first. */
    BITS,
    /** The source compares its values in a way of its own, or not at all. */
    OPAQUE
  }
}
