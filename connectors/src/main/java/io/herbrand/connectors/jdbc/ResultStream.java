package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;

/**
 * Streams a result from the driver's thread to its reader, with only a few megabytes under way
 * however wide its rows.
 */
final class ResultStream {
  /** A reader that wants few rows should not wait for a whole batch. */
  private static final int FIRST_BATCH_ROWS = 32;

  private static final int BATCH_BYTES = 1 << 19;
  private static final int CELL_OVERHEAD_BYTES = 24;

  private final SourceSession session;
  private final List<SourceColumn> columns;
  private final Supplier<Dictionary> dictionaries;
  private final long[][] words;

  /** A dictionary is asked for before each batch, on the reader's thread. */
  ResultStream(
      SourceSession session, List<SourceColumn> columns, Supplier<Dictionary> dictionaries) {
    this.session = session;
    this.columns = columns;
    this.dictionaries = dictionaries;
    this.words = new long[columns.size()][BatchConsumer.MAX_ROWS];
  }

  void run(SourceRows result, BatchConsumer reader) throws SQLException {
    SourceCall call = session.call();
    call.deliver(
        () -> {
          reader.begin(columns);
          return true;
        });
    int limit = FIRST_BATCH_ROWS;
    boolean more = true;
    while (more) {
      FetchedColumn[] cells =
          columns.stream().map(session.vendor()::cells).toArray(FetchedColumn[]::new);
      int rows = 0;
      long bytes = 0;
      while (more && rows < limit && bytes < BATCH_BYTES) {
        more = result.next();
        if (more) {
          bytes += fetchRow(result, cells, rows++);
        }
      }
      int count = rows;
      if (count > 0) {
        call.deliver(() -> reader.accept(encode(cells, count), count));
      }
      // An oversized batch takes as much room in the call's queue as its bytes would.
      for (long left = bytes / BATCH_BYTES; left > 1; left--) {
        call.deliver(() -> true);
      }
      limit = BatchConsumer.MAX_ROWS;
    }
  }

  private long fetchRow(SourceRows result, FetchedColumn[] cells, int row) throws SQLException {
    long bytes = 0;
    for (int i = 0; i < cells.length; i++) {
      try {
        bytes += CELL_OVERHEAD_BYTES + (long) result.fetch(i, cells[i], row);
      } catch (SQLException e) {
        String problem = "column " + columns.get(i).name() + ": " + e.getMessage();
        throw new SQLException(problem, e.getSQLState(), e);
      }
    }
    return bytes;
  }

  private long[][] encode(FetchedColumn[] cells, int count) {
    Dictionary dictionary = dictionaries.get();
    for (int i = 0; i < cells.length; i++) {
      try {
        cells[i].encode(count, dictionary, words[i]);
      } catch (HerbrandException e) {
        if (!e.code().isDataError()) {
          throw e;
        }
        String column = "column " + columns.get(i).name() + " of " + session.vendor().login;
        throw new HerbrandException(e.code(), "cannot read " + column + ": " + e.problem())
            .withHint("leave the column out, or cast it to text in a view or query of the source");
      }
    }
    return words;
  }
}
