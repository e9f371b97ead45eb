package io.herbrand.storage.relation;

/** The simple conditions on a column that a reader can pass to the source of its rows. */
public enum ColumnTest {
  EQUAL("="),
  NOT_EQUAL("<>"),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  IN("IN"),
  IS_NULL("IS NULL"),
  IS_NOT_NULL("IS NOT NULL");

  private final String sql;

  ColumnTest(String sql) {
    this.sql = sql;
  }

  public String sql() {
    return sql;
  }

  public boolean isEquality() {
    return this == EQUAL || this == IN;
  }
}
