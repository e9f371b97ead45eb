package io.herbrand.connectors.jdbc;

import io.herbrand.storage.value.Value;
import java.util.List;

/**
 * A condition that the wanted rows meet. A source may return other rows too, so the reader must
 * apply the condition again.
 *
 * @param values one for a comparison, any number for IN, and none for the tests of NULL
 */
public record SourceFilter(SourceColumn column, Operator operator, List<Value> values) {
  public SourceFilter {
    values = List.copyOf(values);
  }

  /** What is asked of the column. */
  public enum Operator {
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

    Operator(String sql) {
      this.sql = sql;
    }

    public String sql() {
      return sql;
    }

    boolean isEquality() {
      return this == EQUAL || this == IN;
    }
  }
}
