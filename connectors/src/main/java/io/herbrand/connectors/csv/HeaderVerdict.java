package io.herbrand.connectors.csv;

/** Whether a line is a header. */
enum HeaderVerdict {
  /** It cannot be a row, as it has words where the rows have numbers or dates. */
  HEADER,
  /** Nothing speaks for a row, as in a file of nothing but words. */
  LIKELY_HEADER,
  ROW,
  OPEN
}
