package io.herbrand.spark.submit.csv;

import io.herbrand.spark.submit.csv.Line.Field;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits lines into records and fields, by RFC 4180. */
final class Records {
  private final Lines lines;
  private final char delimiter;
  private final char quote;
  private final char escape;
  private final StringBuilder text = new StringBuilder();
  private long number;
  private int index;

  Records(Lines lines, Dialect dialect) {
    this.lines = lines;
    this.delimiter = dialect.delimiter();
    this.quote = dialect.quote();
    this.escape = dialect.escape();
  }

  /** The next record, or null at the end. */
  @Nullable Line read() throws IOException {
    String first = lines.read();
    if (first == null) {
      return null;
    }
    text.setLength(0);
    text.append(first);
    number = lines.count();
    index = 0;
    List<Field> fields = new ArrayList<>();
    do {
      fields.add(readField());
    } while (index < text.length() && text.charAt(index++) == delimiter);
    String whole = lines.count() == number ? first : text.toString();
    return new Line(lines.file(), number, whole, fields);
  }

  private Field readField() throws IOException {
    int start = index;
    skipPadding();
    if (!isAt(index, quote)) {
      while (!isAtEndOfField()) {
        index++;
      }
      return new Field(text.substring(start, index), false, start);
    }
    String content = readQuoted();
    skipPadding();
    if (!isAtEndOfField()) {
      throw malformed(index, "text follows the closing quote of a field")
          .withHint(
              "double each quote inside a field, or set DELIMITER to fit the file; the \\\" of"
                  + " MySQL and Spark needs ESCAPE '\\'");
    }
    return new Field(content, true, start);
  }

  private String readQuoted() throws IOException {
    int opening = index++;
    StringBuilder content = new StringBuilder();
    while (true) {
      if (index == text.length()) {
        String more = index < Lines.MAX_RECORD_BYTES ? lines.read() : null;
        if (more == null) {
          throw malformed(opening, "the quote is never closed")
              .withHint("close it, or name another quote character with QUOTE");
        }
        text.append(more);
      }
      char next = text.charAt(index++);
      if (next == escape && (isAt(index, quote) || isAt(index, escape))) {
        next = text.charAt(index++);
      } else if (next == quote) {
        return content.toString();
      }
      content.append(next);
    }
  }

  private void skipPadding() {
    while (isAt(index, ' ') && delimiter != ' ' && quote != ' ') {
      index++;
    }
  }

  private boolean isAt(int offset, char wanted) {
    return offset < text.length() && text.charAt(offset) == wanted;
  }

  private boolean isAtEndOfField() {
    char next = index < text.length() ? text.charAt(index) : '\n';
    return next == delimiter || next == '\n' || next == '\r';
  }

  private HerbrandException malformed(int offset, String problem) {
    return new HerbrandException(ErrorCode.BAD_CSV, problem)
        .at(Line.locate(lines.file(), number, text.toString(), offset));
  }
}
