package io.herbrand.sql.table;

/** What a statement may ask of a table. Its kind answers in {@link TableSource#checkAllows}. */
public enum TableOperation {
  INSERT,
  /** The word DEFAULT in the place of a value, or DEFAULT VALUES. */
  ASSIGN_DEFAULT,
  COPY,
  UPDATE,
  DELETE,
  TRUNCATE,
  CREATE_INDEX,
  DROP
}
