package io.herbrand.engine.syntax;

/** What {@code #import} makes of a column. The names are those that programs use. */
public enum ImportType {
  /** A number that is an unsigned integer already. */
  U_INT,
  /** A number, truncated to an unsigned integer. */
  UT_INT,
  /** A number, rounded to an unsigned integer. */
  UR_INT,
  /** A constant without quotes. */
  CONST,
  /** A string in quotes. */
  Q_CONST
}
