package io.herbrand.connectors.jdbc;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.List;

/**
 * The rows of a JDBC result. A driver holds a whole fetch in memory, and no row tells how wide the
 * next will be, so the fetch size goes by the widths that the columns declare.
 */
record JdbcRows(ResultSet result, List<SourceColumn> columns) implements SourceRows {
  private static final int MIN_FETCH_ROWS = 32;
  private static final int MAX_FETCH_ROWS = 16 * BatchConsumer.MAX_ROWS;
  private static final int FETCH_BYTES = 16 << 20;
  private static final int SMALL_CELL_BYTES = 64;

  /** For a statement that has not run yet. */
  static void prepare(Statement statement, Vendor vendor) throws SQLException {
    try {
      statement.setFetchSize(vendor.fetchSize(MIN_FETCH_ROWS));
    } catch (SQLFeatureNotSupportedException e) {
      // It is only a hint.
    }
  }

  static JdbcRows of(ResultSet result, SourceSession session) throws SQLException {
    List<SourceColumn> columns = session.columns(result);
    long rows = FETCH_BYTES / rowBytes(columns, result.getMetaData());
    try {
      int bounded = (int) Math.max(MIN_FETCH_ROWS, Math.min(rows, MAX_FETCH_ROWS));
      result.setFetchSize(session.vendor().fetchSize(bounded));
    } catch (SQLFeatureNotSupportedException e) {
      // It is only a hint.
    }
    return new JdbcRows(result, columns);
  }

  private static long rowBytes(List<SourceColumn> columns, ResultSetMetaData declared)
      throws SQLException {
    long bytes = SMALL_CELL_BYTES;
    for (int i = 0; i < columns.size(); i++) {
      bytes += SMALL_CELL_BYTES;
      if (columns.get(i).mayBeLarge()) {
        int length = declared.getPrecision(i + 1);
        boolean known = length > 0 && columns.get(i).form() != SourceColumn.Form.OPAQUE;
        bytes += known ? length : FETCH_BYTES;
      }
    }
    return bytes;
  }

  @Override
  public boolean next() throws SQLException {
    return result.next();
  }

  @Override
  public int fetch(int column, FetchedColumn cells, int row) throws SQLException {
    return cells.fetch(result, column + 1, row);
  }
}
