package io.herbrand.connectors.jdbc;

import java.util.List;

/**
 * Takes the rows that are read from another database, in batches of words, on the thread that asked
 * for them.
 */
@FunctionalInterface
public interface BatchConsumer {
  int MAX_ROWS = 1024;

  /**
   * Takes {@code columns[c][0..count)}. The arrays are used again for the next batch.
   *
   * @return whether more rows are wanted
   */
  boolean accept(long[][] columns, int count);

  /** Learns before the first row what the columns are now, which may differ in their form. */
  default void begin(List<SourceColumn> columns) {}
}
