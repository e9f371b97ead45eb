package io.herbrand.spark.submit.csv;

import io.herbrand.spark.submit.csv.Line.Field;
import java.io.Serializable;
import java.nio.charset.Charset;

/**
 * How the files of an input are written.
 *
 * @param skipped the lines to leave out at the top of each file
 * @param keepsBlankRows whether a line of only delimiters is a row of NULLs
 */
record Dialect(
    char delimiter,
    char quote,
    char escape,
    String nullText,
    String encodingName,
    int skipped,
    boolean keepsBlankRows)
    implements Serializable {

  Dialect withDelimiter(char other) {
    return new Dialect(other, quote, escape, nullText, encodingName, skipped, keepsBlankRows);
  }

  Charset encoding() {
    return Charset.forName(encodingName);
  }

  boolean isNull(Field field) {
    return !field.quoted() && field.text().equals(nullText);
  }

  /** Whether a record counts, in a file of so many columns. */
  boolean keeps(Line line, int columns) {
    return !line.isBlank() || (keepsBlankRows && (columns == 1 || line.fields().size() > 1));
  }
}
