package io.herbrand.connectors.jdbc;

import java.sql.SQLException;
import java.util.List;

/** The result of a query on another database, as the driver's thread walks through it. */
interface SourceRows extends AutoCloseable {
  List<SourceColumn> columns();

  boolean next() throws SQLException;

  /** Puts a cell of the current row into a batch, and returns about how many bytes it holds. */
  int fetch(int column, FetchedColumn cells, int row) throws SQLException;

  /** Frees what the call does not {@linkplain SourceCall#watch watch}. */
  @Override
  default void close() {}
}
