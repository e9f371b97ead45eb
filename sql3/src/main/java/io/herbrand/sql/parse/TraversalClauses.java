package io.herbrand.sql.parse;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.jspecify.annotations.Nullable;

/** The parser's form of the SEARCH and CYCLE clauses of a CTE: an operator around its query. */
public final class TraversalClauses extends SqlSpecialOperator {
  /** {@code SEARCH DEPTH FIRST BY columns SET sequence}, or {@code BREADTH}. */
  public record Search(boolean depthFirst, List<SqlNode> columns, SqlIdentifier sequence) {}

  /** {@code CYCLE columns SET mark TO closed DEFAULT open USING path}. */
  public record Cycle(
      List<SqlNode> columns,
      SqlIdentifier mark,
      SqlNode closed,
      SqlNode open,
      SqlIdentifier path) {}

  private final @Nullable Search search;
  private final @Nullable Cycle cycle;

  TraversalClauses(@Nullable Search search, @Nullable Cycle cycle) {
    super("SEARCH or CYCLE", SqlKind.OTHER);
    this.search = search;
    this.cycle = cycle;
  }

  SqlNode of(SqlNode query) {
    return createCall(query.getParserPosition(), query);
  }

  public @Nullable Search search() {
    return search;
  }

  public @Nullable Cycle cycle() {
    return cycle;
  }
}
