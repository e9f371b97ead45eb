package io.herbrand.cli.sql;

import io.herbrand.cli.text.ControlCharacters;
import io.herbrand.sql.Result;
import io.herbrand.sql.ResultColumn;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Quoting;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Prints a query's rows as one JSON array, with one object on each line. */
final class JsonFormat {
  private JsonFormat() {}

  static void print(Result.Rows result, BufferedLines out) {
    Iterator<List<Value>> rows = result.rows();
    if (!rows.hasNext()) {
      out.line("[]");
      return;
    }
    List<String> keys = keys(result.columns());
    out.line("[");
    while (rows.hasNext()) {
      List<Value> row = rows.next();
      StringJoiner object = new StringJoiner(",", "{", "}");
      for (int i = 0; i < row.size(); i++) {
        object.add(keys.get(i) + ":" + value(row.get(i), result.columns().get(i).type()));
      }
      out.line(object + (rows.hasNext() ? "," : ""));
    }
    out.line("]");
  }

  /** A JSON reader keeps one value per key, so a repeated name gets a number that is not taken. */
  private static List<String> keys(List<ResultColumn> columns) {
    Set<String> taken = new HashSet<>(columns.stream().map(ResultColumn::name).toList());
    Set<String> seen = new HashSet<>();
    List<String> keys = new ArrayList<>();
    for (ResultColumn column : columns) {
      String key = column.name();
      if (!seen.add(key)) {
        for (int number = 2; !taken.add(key); number++) {
          key = column.name() + "_" + number;
        }
      }
      keys.add(string(key));
    }
    return keys;
  }

  private static String value(Value value, Type type) {
    if (value instanceof Value.Null) {
      return "null";
    }
    if (value instanceof Value.Sequence array) {
      return array.elements().stream()
          .map(element -> value(element, type.element()))
          .collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof Value.Compound row) {
      StringJoiner fields = new StringJoiner(",", "{", "}");
      for (int i = 0; i < type.fields().size(); i++) {
        Type.Field field = type.fields().get(i);
        fields.add(string(field.name()) + ":" + value(row.arguments().get(i), field.type()));
      }
      return fields.toString();
    }
    String text = Coercion.toText(value, type);
    boolean bare =
        value instanceof Value.Bool
            || value instanceof Value.Int
            || value instanceof Value.Decimal
            || (value instanceof Value.Real real && Double.isFinite(real.value()));
    return bare ? text : string(text);
  }

  private static String string(String text) {
    return ControlCharacters.escape(Quoting.withBackslashes(text));
  }
}
