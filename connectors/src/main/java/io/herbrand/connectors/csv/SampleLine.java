package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.BitSet;
import java.util.List;

/**
 * One of a file's first records.
 *
 * @param cells its fields without spaces around them, and empty for NULL
 * @param quoted the columns whose fields are in quotes
 * @param start where it starts in the chunk
 * @param end where the next line starts
 * @param hasStrayQuote whether a quote stands in an unquoted field
 * @param hasNeedlessQuotes whether a field is quoted that {@link RecordFormat} would not quote
 */
record SampleLine(
    List<String> cells,
    BitSet quoted,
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

  /** Its fields as they stand in the file. */
  FieldTokenizer fields(CsvDialect dialect) {
    FieldTokenizer fields =
        new FieldTokenizer(new Chunk(chunk.file(), chunk.bytes(), start, end, 1, false), dialect);
    fields.readRecord();
    return fields;
  }

  long linesBefore() {
    return chunk.lineAt(start) - 1;
  }

  long lastLine() {
    return chunk.lineAt(end) - 1;
  }

  boolean endsInCrLf() {
    return end - start > 1 && chunk.bytes()[end - 2] == '\r';
  }

  HerbrandException error(String problem, String hint) {
    return new HerbrandException(ErrorCode.BAD_CSV, problem).at(chunk.locate(start)).withHint(hint);
  }

  String notice(String text) {
    return chunk.file() + ":" + chunk.lineAt(start) + ": " + text;
  }
}
