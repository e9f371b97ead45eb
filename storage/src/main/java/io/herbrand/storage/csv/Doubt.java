package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;

/** What a whole file can leave open about a column, and the option that settles it. */
enum Doubt {
  DECIMAL_MARK(
      Traits.OPEN_POINT | Traits.OPEN_COMMA,
      "the mark in '%s' could be a decimal separator or group the thousands",
      "name the file's decimal separator: DECIMAL_SEPARATOR ',' or DECIMAL_SEPARATOR '.'"),
  LIST(
      Traits.NEEDS_COMMA,
      "'%s' could be a text, or a number from a country that has a decimal comma",
      "add DECIMAL_SEPARATOR ',' for a number, or DECIMAL_SEPARATOR '.' for a text"),
  MISSING(
      Traits.MISSING,
      "'%s' could stand for no value, or make this a column of text",
      "add NULL '%s' if it stands for no value, or NULL '' if it is text"),
  DAY_AND_MONTH(
      Traits.OPEN_ORDER,
      "the date '%s' could start with the day or with the month",
      "add DATE_ORDER 'DMY' if the day is first, or DATE_ORDER 'MDY' if the month is"),
  CENTURY(
      Traits.SHORT_YEAR,
      "the date '%s' has a year of two digits, so its order and its century are not certain",
      "for years from 1969 to 2068, add DATE_ORDER 'DMY', DATE_ORDER 'MDY' or DATE_ORDER 'YMD';"
          + " if it is no date, DATE_ORDER 'none'");

  private final int traits;
  private final String problem;
  private final String hint;

  Doubt(int traits, String problem, String hint) {
    this.traits = traits;
    this.problem = problem;
    this.hint = hint;
  }

  boolean isShownBy(Fields fields, int field) {
    return Traits.has(Traits.of(fields, field), traits);
  }

  HerbrandException error(String column, Fields fields, int field) {
    String text = fields.text(field).strip();
    String cause = problem.replace("%s", text);
    return new HerbrandException(ErrorCode.BAD_CSV, "column " + column + ": " + cause)
        .at(fields.locate(field))
        .withHint(hint.replace("%s", text));
  }
}
