package io.herbrand.connectors.csv;

/**
 * What a pass reads of one file: the records that start in the bytes {@code [start, end)}.
 *
 * @param skipped the number of lines to pass over at the start
 * @param firstLine the number of the line at the start
 */
record FileRange(CsvFile file, long skipped, long start, long end, long firstLine) {
  /** A whole file below so many lines. */
  FileRange(CsvFile file, long skipped) {
    this(file, skipped, 0, Long.MAX_VALUE, 1);
  }
}
