package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;

/**
 * One of a file's first records.
 *
 * @param cells its fields without spaces around them, and empty for NULL
 * @param start where it starts in the chunk
 * @param end where the next line starts
 * @param hasStrayQuote whether a quote stands in an unquoted field
 * @param hasNeedlessQuotes whether a field is quoted that COPY TO would not quote
 */
record Line(
    List<String> cells,
    Chunk chunk,
    int start,
    int end,
    boolean hasStrayQuote,
    boolean hasNeedlessQuotes) {
  int width() {
    return cells.size();
  }

  /** Empty beyond the last. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean hasCellsOf(Line other) {
    return cells.equals(other.cells);
  }

  /** The width without empty cells at the end. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** The column of the first cell that is not empty, or else the width. */
  int firstFilled() {
    int column = 0;
    while (column < cells.size() && cells.get(column).isEmpty()) {
      column++;
    }
    return column;
  }

  long linesBefore() {
    return chunk.lineAt(start) - 1;
  }

  long lastLine() {
    return chunk.lineAt(end) - 1;
  }

  boolean endsInLineFeedAlone() {
    return chunk.bytes()[end - 1] == '\n' && chunk.bytes()[end - 2] != '\r';
  }

  boolean endsInCrLf() {
    return chunk.bytes()[end - 1] == '\n' && !endsInLineFeedAlone();
  }

  HerbrandException error(String problem, String hint) {
    return new HerbrandException(ErrorCode.BAD_CSV, problem).at(chunk.locate(start)).withHint(hint);
  }
}
