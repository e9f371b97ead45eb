package io.herbrand.connectors.csv;

import io.herbrand.storage.table.Column;
import java.io.Serializable;

/**
 * How to take the fields of a column, as {@link TypeInference} decides it.
 *
 * @param doubt the traits of the values that the whole file leaves open, if there are any
 */
record ColumnReading(Column column, char decimalMark, DateOrder order, long doubt)
    implements Serializable {
  /** Fails at the first value of these rows that is in doubt, and names the option for it. */
  void check(FieldTokenizer fields, CsvLayout layout) {
    String problem = "the date '%s' could start with the day or with the month";
    String hint = "add DATE_ORDER 'DMY' if the day is first, or DATE_ORDER 'MDY' if the month is";
    if (doubt == FieldTraits.OPEN_MARKS) {
      problem = "the mark in '%s' could be a decimal separator or group the thousands";
      hint = "name the file's decimal separator: DECIMAL_SEPARATOR ',' or DECIMAL_SEPARATOR '.'";
    } else if (doubt == FieldTraits.SHORT_YEAR) {
      problem = "the date '%s' has a year of two digits, and nothing tells the order of its parts";
      hint =
          "for years from 1969 to 2068, add DATE_ORDER 'DMY', DATE_ORDER 'MDY' or DATE_ORDER 'YMD';"
              + " if it is no date, DATE_ORDER 'none'";
    }
    for (int i = layout.names.indexOf(column.name()); i < fields.count; i += layout.width) {
      if (FieldTraits.has(FieldTraits.of(fields, i), doubt)) {
        String cause = "column " + column.name() + ": " + problem.formatted(fields.text(i).strip());
        throw fields.chunk.error(fields.start(i), cause, hint);
      }
    }
  }
}
