package io.herbrand.connectors.csv;

/** The order of the parts of a date that does not start with a year of four digits. */
enum DateOrder {
  DMY,
  MDY,
  YMD,
  /** Only dates that need no order are dates. */
  NONE
}
