package io.herbrand.sql;

import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Results as lines of text. */
final class Answers {
  private Answers() {}

  /** The rows of a query, with a bar between the values, and none for another statement. */
  static List<String> lines(Result result) {
    List<String> lines = new ArrayList<>();
    if (result instanceof Result.Rows rows) {
      rows.rows()
          .forEachRemaining(
              row -> lines.add(row.stream().map(Answers::text).collect(Collectors.joining(" | "))));
    }
    return lines;
  }

  private static String text(Value value) {
    return value.equals(Value.NULL) ? "NULL" : Coercion.toText(value);
  }
}
