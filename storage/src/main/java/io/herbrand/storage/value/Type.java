package io.herbrand.storage.value;

/**
 * The type of a column.
 *
 * @param precision the most characters of a VARCHAR or digits of a DECIMAL, else {@link #UNBOUNDED}
 * @param scale the digits after a DECIMAL's point, else {@link #UNBOUNDED}
 */
public record Type(Kind kind, int precision, int scale) {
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
    /** Any value at all, as in the facts of a program. */
    TERM
  }

  public static Type of(Kind kind) {
    return new Type(kind, UNBOUNDED, UNBOUNDED);
  }

  /** As SQL writes it, such as {@code DECIMAL(10,2)}. */
  @Override
  public String toString() {
    if (precision == UNBOUNDED) {
      return kind.name();
    }
    return kind + "(" + precision + (scale == UNBOUNDED ? "" : "," + scale) + ")";
  }
}
