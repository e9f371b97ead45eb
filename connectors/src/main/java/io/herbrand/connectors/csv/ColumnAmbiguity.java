package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;

/** What a whole file can leave open about a column, and the option that settles it. */
enum ColumnAmbiguity {
  DECIMAL_MARK(
      FieldTraits.OPEN_POINT | FieldTraits.OPEN_COMMA,
      "the mark in '%s' could be a decimal separator or group the thousands",
      "name the file's decimal separator: DECIMAL_SEPARATOR ',' or DECIMAL_SEPARATOR '.'"),
  DAY_AND_MONTH(
      FieldTraits.OPEN_ORDER,
      "the date '%s' could start with the day or with the month",
      "add DATE_ORDER 'DMY' if the day is first, or DATE_ORDER 'MDY' if the month is"),
  SHORT_DATE(
      FieldTraits.SHORT_YEAR,
      "the date '%s' has a year of two digits, and nothing tells the order of its parts",
      "for years from 1969 to 2068, add DATE_ORDER 'DMY', DATE_ORDER 'MDY' or DATE_ORDER 'YMD';"
          + " if it is no date, DATE_ORDER 'none'");

  private final long traits;
  private final String problem;
  private final String hint;

  ColumnAmbiguity(long traits, String problem, String hint) {
    this.traits = traits;
    this.problem = problem;
    this.hint = hint;
  }

  boolean isShownBy(FieldTokenizer fields, int field) {
    return FieldTraits.has(FieldTraits.of(fields, field), traits);
  }

  HerbrandException error(String column, FieldTokenizer fields, int field) {
    String text = fields.text(field).strip();
    String cause = problem.replace("%s", text);
    return new HerbrandException(ErrorCode.BAD_CSV, "column " + column + ": " + cause)
        .at(fields.locate(field))
        .withHint(hint);
  }
}
