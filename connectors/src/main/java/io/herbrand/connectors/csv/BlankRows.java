package io.herbrand.connectors.csv;

/** What becomes of a line of only delimiters, and of an empty line in a file of one column. */
enum BlankRows {
  KEEP,
  SKIP,
  DOUBT
}
