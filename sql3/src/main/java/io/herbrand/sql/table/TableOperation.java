package io.herbrand.sql.table;

/** What a statement may ask of a table. {@link TableSource#checkAllows} refuses some by kind. */
public enum TableOperation {
  INSERT,
  /** The word DEFAULT in the place of a value, or DEFAULT VALUES. */
  ASSIGN_DEFAULT,
  COPY,
  UPDATE,
  DELETE,
  TRUNCATE,
  DROP
}
