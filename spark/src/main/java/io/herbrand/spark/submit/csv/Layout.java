package io.herbrand.spark.submit.csv;

import io.herbrand.spark.submit.csv.Line.Field;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the start of an input says about all its records.
 *
 * @param width the number of fields, which exceeds that of the names by any trailing delimiters
 * @param foreign whether it is anything but UTF-8 without a byte-order mark
 */
record Layout(
    Dialect dialect, @Nullable Line header, List<String> names, int width, boolean foreign)
    implements Serializable {

  /** The record's field for each column. */
  List<Field> fieldsOf(Line line) {
    List<Field> fields = line.fields();
    if (width > 1 && line.isEmptyQuotes() && dialect.nullText().isEmpty()) {
      return Collections.nCopies(names.size(), new Field("", false, 0));
    }
    checkWidth(line, width);
    for (int extra = names.size(); extra < width; extra++) {
      if (!fields.get(extra).text().isBlank()) {
        throw line.error(
            extra, "the first rows have no column for this value", "name it in the header");
      }
    }
    if (!dialect.keepsBlankRows()
        && fields.get(0).isEmptyQuotes()
        && fields.stream().allMatch(Field::isEmptyQuotes)) {
      throw line.error(
          0,
          "this line could be blank, or a row of empty texts",
          "remove it, or keep it with NULL ''");
    }
    return fields;
  }

  void checkHeader(Line first) {
    if (header != null && !first.cells().equals(header.cells())) {
      throw first.error(
          0,
          "this part does not start with the header of " + header.file(),
          "give every part the same header; if none has one, add HEADER false");
    }
  }

  static void checkWidth(Line line, int width) {
    int found = line.fields().size();
    if (found != width) {
      throw line.error(
          width,
          "expected %s %s but found %s".formatted(width, width == 1 ? "field" : "fields", found),
          "give each row all its fields, and quote one that holds the delimiter; otherwise set"
              + " DELIMITER, or leave out a title with SKIP 1");
    }
  }
}
