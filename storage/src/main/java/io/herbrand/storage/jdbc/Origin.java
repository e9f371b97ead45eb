package io.herbrand.storage.jdbc;

import java.io.Serializable;

/** What rows can be selected from. It can be sent to other machines, which then read its parts. */
public sealed interface Origin extends Serializable permits SourceTable, Origin.Query {
  /** What messages call it. */
  String name();

  /** A query in the source's own SQL. */
  record Query(String sql) implements Origin {
    @Override
    public String name() {
      return "the query";
    }

    /** In parentheses. It may end in a semicolon or a comment. */
    String enclosed() {
      return "(" + sql.replaceFirst("[;\\s]++$", "") + "\n)";
    }

    String asTable() {
      return enclosed() + " herbrand_query";
    }
  }
}
