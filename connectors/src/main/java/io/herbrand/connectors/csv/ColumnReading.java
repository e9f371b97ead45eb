package io.herbrand.connectors.csv;

import io.herbrand.storage.value.Type;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How to take the fields of a column, as type inference decides. With a doubt, it is of no use. */
record ColumnReading(
    Type.Kind kind, char decimalMark, DateSpellings.Order order, @Nullable Doubt doubt)
    implements Serializable {
  /** What a whole file can leave open about a column, in the values with one of these traits. */
  record Doubt(long traits, String problem, String hint) implements Serializable {
    static final Doubt DECIMAL_MARK =
        new Doubt(
            FieldTraits.OPEN_MARKS,
            "the mark in '%s' could be a decimal separator or group the thousands",
            "name the file's decimal separator: DECIMAL_SEPARATOR ',' or DECIMAL_SEPARATOR '.'");
    static final Doubt DAY_AND_MONTH =
        new Doubt(
            FieldTraits.OPEN_ORDER,
            "the date '%s' could start with the day or with the month",
            "add DATE_ORDER 'DMY' if the day is first, or DATE_ORDER 'MDY' if the month is");
    static final Doubt SHORT_DATE =
        new Doubt(
            FieldTraits.SHORT_YEAR,
            "the date '%s' has a year of two digits, and nothing tells the order of its parts",
            "for years from 1969 to 2068, add DATE_ORDER 'DMY', DATE_ORDER 'MDY' or DATE_ORDER 'YMD';"
                + " if it is no date, DATE_ORDER 'none'");

    /** Fails at the first such value in a column of these rows. */
    void check(FieldTokenizer fields, int column, CsvLayout layout) {
      for (int field = column; field < fields.count(); field += layout.width()) {
        if (FieldTraits.has(FieldTraits.of(fields, field), traits)) {
          String cause = problem.replace("%s", fields.text(field).strip());
          String name = layout.names().get(column);
          throw fields.chunk().error(fields.start(field), "column " + name + ": " + cause, hint);
        }
      }
    }
  }
}
