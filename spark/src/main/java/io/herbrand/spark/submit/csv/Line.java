package io.herbrand.spark.submit.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.io.Serializable;
import java.util.List;

/**
 * A record, which is several lines if a quoted field holds a line break.
 *
 * @param number that of its first line, counted from where the reading started
 * @param text as it stands in the file
 */
record Line(String file, long number, String text, List<Field> fields) implements Serializable {
  /** Its content, and where in the record's text it starts. */
  record Field(String text, boolean quoted, int offset) implements Serializable {
    boolean isSpaces() {
      return !quoted && (text.isEmpty() || (text.charAt(0) == ' ' && text.matches(" +")));
    }

    boolean isEmptyQuotes() {
      return quoted && text.isEmpty();
    }
  }

  /** Whether it has only spaces and delimiters. */
  boolean isBlank() {
    return fields.get(0).isSpaces() && fields.stream().allMatch(Field::isSpaces);
  }

  /** Whether it is just {@code ""}, which is how COPY TO writes some rows of NULLs. */
  boolean isEmptyQuotes() {
    return fields.size() == 1 && fields.get(0).isEmptyQuotes();
  }

  List<String> cells() {
    return fields.stream().map(field -> field.text().strip()).toList();
  }

  /** The same record, in a file that has so many lines above those that were read. */
  Line below(long lines) {
    return new Line(file, number + lines, text, fields);
  }

  HerbrandException error(int field, String problem, String hint) {
    int offset = fields.get(Math.min(field, fields.size() - 1)).offset();
    return new HerbrandException(ErrorCode.BAD_CSV, problem)
        .at(locate(file, number, text, offset))
        .withHint(hint);
  }

  static Location locate(String file, long firstLine, String text, int offset) {
    String[] above = text.substring(0, offset).split("\r\n|\r|\n", -1);
    int column = above[above.length - 1].length();
    String line = text.substring(offset - column).lines().findFirst().orElse("");
    return new Location(
        file,
        (int) Math.min(firstLine + above.length - 1, Integer.MAX_VALUE),
        column + 1,
        line.replaceAll("[\\p{Cntrl}&&[^\\t]]", "?"));
  }

  /** An error of an excerpt or a split, in the file that has so many more lines above it. */
  static HerbrandException moved(HerbrandException error, String file, long lines) {
    Location place = error.location();
    if (place == null) {
      return error;
    }
    int line = (int) Math.min(place.line() + lines, Integer.MAX_VALUE);
    HerbrandException moved =
        new HerbrandException(error.code(), error.problem())
            .at(new Location(file, line, place.column(), place.text()));
    String hint = error.hint();
    return hint == null ? moved : moved.withHint(hint);
  }
}
