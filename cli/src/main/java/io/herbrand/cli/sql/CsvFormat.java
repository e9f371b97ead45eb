package io.herbrand.cli.sql;

import io.herbrand.sql.Result;
import io.herbrand.sql.ResultColumn;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** CSV with a header, as COPY reads it: NULL is an empty field, and empty text is quoted. */
final class CsvFormat {
  private CsvFormat() {}

  static void print(Result.Rows result, Output out) {
    List<ResultColumn> columns = result.columns();
    out.line(columns.stream().map(column -> field(column.name())).collect(Collectors.joining(",")));
    while (result.rows().hasNext()) {
      List<Value> row = result.rows().next();
      StringJoiner line = new StringJoiner(",");
      for (int i = 0; i < row.size(); i++) {
        Value value = row.get(i);
        line.add(
            value instanceof Value.Null
                ? ""
                : field(Coercion.toText(value, columns.get(i).type())));
      }
      out.line(line.toString());
    }
  }

  private static String field(String text) {
    boolean quoted = text.isEmpty();
    for (int i = 0; i < text.length() && !quoted; i++) {
      char c = text.charAt(i);
      quoted = c == ',' || c == '"' || c == '\n' || c == '\r';
    }
    return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
