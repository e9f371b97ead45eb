package io.herbrand.connectors.csv;

/**
 * What the {@link Chunker} reads of a file: the records that start in the bytes from start to end.
 *
 * @param firstLine the number of the line at the start
 * @param skipped how many lines are passed over from there
 */
record FileRange(TextFile file, long start, long end, long firstLine, long skipped) {
  /** A whole file below so many lines. */
  FileRange(TextFile file, long skipped) {
    this(file, 0, Long.MAX_VALUE, 1, skipped);
  }
}
