package io.herbrand.storage.relation;

/**
 * Some consecutive rows of a {@link Rows}, which grows a block at a time and never copies a full
 * one.
 */
sealed interface RowBlock permits PlainBlock, Bundle {
  int size();

  /**
   * Copies one column of the rows {@code [from, from + count)} to {@code into}, from {@code at}.
   */
  void read(int column, int from, int count, long[] into, int at);
}
