package io.herbrand.connectors.jdbc;

import io.herbrand.storage.value.Dictionary;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * One column of a batch of rows from another database. The driver's thread fetches the cells and
 * the reader's thread encodes them, so interning does not hold up the network, and an abandoned
 * read touches no dictionary.
 */
interface FetchedColumn {
  /** Takes the cell from the result's current row, and returns about how many bytes it holds. */
  int fetch(ResultSet result, int index, int row) throws SQLException;

  void encode(int count, Dictionary dictionary, long[] words);
}
