package io.herbrand.connectors.csv;

/** The order of the parts of a date that does not start with a year of four digits. */
enum DateOrder {
  DMY(FieldTraits.NOT_DMY),
  MDY(FieldTraits.NOT_MDY),
  YMD(FieldTraits.NOT_YMD),
  NONE(FieldTraits.NEEDS_ORDER); // only dates that need no order are dates

  /** The trait of a date that is not in this order. */
  final long contradiction;

  DateOrder(long contradiction) {
    this.contradiction = contradiction;
  }
}
