package io.herbrand.cli.sql;

import io.herbrand.cli.text.ControlCharacters;
import io.herbrand.jdbc.value.JdbcType;
import io.herbrand.sql.Result;
import io.herbrand.sql.ResultColumn;
import io.herbrand.storage.diagnostic.TextWidth;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Prints a query's rows in aligned columns for people to read, with numbers to the right. */
final class TableFormat {
  /** Widths come from this many rows, so that a large result need not be held as text. */
  private static final int MEASURED_ROWS = 10_000;

  private final List<ResultColumn> columns;
  private final int[] widths;
  private final boolean[] alignedRight;

  private TableFormat(List<ResultColumn> columns) {
    this.columns = columns;
    this.widths = new int[columns.size()];
    this.alignedRight = new boolean[columns.size()];
    for (int i = 0; i < alignedRight.length; i++) {
      alignedRight[i] = JdbcType.of(columns.get(i).type()).isNumber();
    }
  }

  static void print(Result.Rows result, BufferedLines out) {
    new TableFormat(result.columns()).print(result.rows(), out);
  }

  private void print(Iterator<List<Value>> rows, BufferedLines out) {
    List<String> header =
        columns.stream().map(column -> ControlCharacters.escape(column.name())).toList();
    widenFor(header);
    List<List<String>> measured = new ArrayList<>();
    while (measured.size() < MEASURED_ROWS && rows.hasNext()) {
      List<String> cells = cells(rows.next());
      widenFor(cells);
      measured.add(cells);
    }
    out.line(line(header));
    out.line(Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-")));
    for (List<String> cells : measured) {
      out.line(line(cells));
    }
    long count = measured.size();
    for (; rows.hasNext(); count++) {
      out.line(line(cells(rows.next())));
    }
    out.line(count == 1 ? "(1 row)" : "(" + count + " rows)");
  }

  private List<String> cells(List<Value> row) {
    List<String> cells = new ArrayList<>(row.size());
    for (int i = 0; i < row.size(); i++) {
      Value value = row.get(i);
      cells.add(
          value instanceof Value.Null
              ? "NULL"
              : ControlCharacters.escape(Coercion.toText(value, columns.get(i).type())));
    }
    return cells;
  }

  private void widenFor(List<String> cells) {
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], TextWidth.of(cells.get(i)));
    }
  }

  private String line(List<String> cells) {
    StringJoiner line = new StringJoiner(" | ");
    for (int i = 0; i < widths.length; i++) {
      String cell = cells.get(i);
      String padding = " ".repeat(Math.max(0, widths[i] - TextWidth.of(cell)));
      if (alignedRight[i]) {
        line.add(padding + cell);
      } else {
        line.add(i == widths.length - 1 ? cell : cell + padding);
      }
    }
    return line.toString();
  }
}
