package io.herbrand.sql.persist;

import java.util.HexFormat;
import java.util.List;

/**
 * One line of the text in which a database stores its definitions: a keyword, and fields that may
 * hold any text.
 */
record CatalogLine(String keyword, List<String> fields) {

  private static final int ESCAPE_DIGITS = 4;

  String field(int index) {
    if (index >= fields.size()) {
      throw new IllegalArgumentException("a line of the kind " + keyword + " is too short");
    }
    return fields.get(index);
  }

  /** Writes the line and its end. */
  void appendTo(StringBuilder text) {
    text.append(keyword);
    for (String field : fields) {
      text.append('\t');
      field.codePoints().forEach(codePoint -> append(codePoint, text));
    }
    text.append('\n');
  }

  /** Half a surrogate pair is escaped because UTF-8 could not hold it. */
  private static void append(int codePoint, StringBuilder text) {
    if (codePoint < ' '
        || codePoint == '\\'
        || Character.getType(codePoint) == Character.SURROGATE) {
      text.append('\\').append(HexFormat.of().toHexDigits((char) codePoint));
    } else {
      text.appendCodePoint(codePoint);
    }
  }

  /** Reads what {@link #appendTo} wrote, without its end. */
  static CatalogLine parse(String line) {
    List<String> parts = List.of(line.split("\t", -1));
    return new CatalogLine(
        parts.get(0), parts.stream().skip(1).map(CatalogLine::unescape).toList());
  }

  private static String unescape(String field) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (int at = field.indexOf('\\'); at >= 0; at = field.indexOf('\\', from)) {
      text.append(field, from, at);
      from = at + 1 + ESCAPE_DIGITS;
      text.append((char) Integer.parseInt(field, at + 1, from, 16));
    }
    return text.append(field, from, field.length()).toString();
  }
}
