package io.herbrand.connectors.csv;

/**
 * The records of a file that start in the bytes {@code [start, end)}.
 *
 * @param skipped the number of lines to pass over at the start
 * @param firstLine the number of the line at the start
 */
record FilePart(CsvFile file, long skipped, long start, long end, long firstLine) {
  /** A whole file below so many lines. */
  FilePart(CsvFile file, long skipped) {
    this(file, skipped, 0, Long.MAX_VALUE, 1);
  }
}
