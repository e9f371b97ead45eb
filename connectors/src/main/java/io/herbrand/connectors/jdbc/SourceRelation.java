package io.herbrand.connectors.jdbc;

import java.io.Serializable;

/**
 * A table or a query of another database, from which rows can be selected. It can be sent to other
 * machines, which then read its parts.
 */
public sealed interface SourceRelation extends Serializable
    permits SourceTable, SourceRelation.Query {
  /** What messages call it. */
  String name();

  /** A query in the source's own SQL. */
  record Query(String sql) implements SourceRelation {
    @Override
    public String name() {
      return "the query";
    }

    /** In parentheses. It may end in a semicolon or a comment. */
    String enclosed() {
      return "(" + sql.replaceFirst("[;\\s]++$", "") + "\n)";
    }
  }
}
