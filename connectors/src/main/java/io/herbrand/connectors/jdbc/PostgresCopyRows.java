package io.herbrand.connectors.jdbc;

import io.herbrand.storage.value.Type.Kind;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a query as PostgreSQL's {@code COPY TO STDOUT} sends them, one at a time. A cursor
 * sends a number of rows however large they are, which may not fit in memory.
 *
 * <p>A row is a line with tabs between its cells. {@code \N} is NULL, and otherwise a backslash
 * escapes the next character.
 */
final class PostgresCopyRows implements SourceRows {
  private static final int HEX_PREFIX = "\\x".length();

  private final Connection connection;
  private final List<SourceColumn> columns;
  private final DriverMethod readFromCopy;
  private byte[] line = {};
  private int position;
  private boolean active = true;

  PostgresCopyRows(SourceRelation.Query query, List<SourceColumn> columns, Connection connection)
      throws SQLException {
    this.connection = connection;
    this.columns = columns;
    Object manager = DriverMethod.of(connection, "getCopyAPI").get();
    String sql = "COPY " + query.enclosed() + " TO STDOUT";
    Object copy = DriverMethod.of(manager, "copyOut", String.class).get(sql);
    this.readFromCopy = DriverMethod.of(copy, "readFromCopy");
  }

  @Override
  public List<SourceColumn> columns() {
    return columns;
  }

  @Override
  public boolean next() throws SQLException {
    // An error ends the copy too.
    active = false;
    byte[] read = (byte[]) readFromCopy.call();
    if (read != null) {
      active = true;
      line = read;
      position = 0;
    }
    return active;
  }

  /** The columns must be fetched in order. */
  @Override
  public int fetch(int column, FetchedColumn cells, int row) {
    byte[] cell = nextCell();
    if (cell != null && columns.get(column).type().kind() == Kind.BYTEA) {
      String printed = new String(cell, StandardCharsets.US_ASCII);
      cell = HexFormat.of().parseHex(printed, HEX_PREFIX, printed.length());
    }
    return ((PrintedColumn) cells).put(cell, row);
  }

  private byte @Nullable [] nextCell() {
    byte[] bytes = line;
    int start = position;
    if (bytes[start] == '\\' && bytes[start + 1] == 'N') {
      position = start + "\\N\t".length();
      return null;
    }
    int from = start;
    int to = start;
    for (byte next = bytes[from++]; next != '\t' && next != '\n'; next = bytes[from++]) {
      bytes[to++] = next == '\\' ? unescaped(bytes[from++]) : next;
    }
    position = from;
    return Arrays.copyOfRange(bytes, start, to);
  }

  private static byte unescaped(byte letter) {
    return switch (letter) {
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'v' -> 0x0B;
      default -> letter;
    };
  }

  /** The connection can take no statement until the last row that was sent has been read. */
  @Override
  public void close() {
    try {
      if (active) {
        PostgresVendor.cancelQuery(connection);
      }
      while (active) {
        next();
      }
    } catch (SQLException e) {
      // This is how a cancelled copy ends.
    }
  }
}
