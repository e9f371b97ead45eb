package io.herbrand.cli.sql;

import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.connectors.csv.RecordFormat;
import io.herbrand.sql.Result;
import io.herbrand.storage.table.Column;
import java.util.List;

/** Prints a query's rows as CSV, in the form that COPY TO writes by default. */
final class CsvFormat {
  private CsvFormat() {}

  static void print(Result.Rows result, BufferedLines out) {
    List<Column> columns =
        result.columns().stream().map(each -> new Column(each.name(), each.type(), true)).toList();
    RecordFormat format = new RecordFormat(CsvOptions.defaults(), columns);
    format.header().ifPresent(out::line);
    while (result.rows().hasNext()) {
      out.line(format.row(result.rows().next()));
    }
  }
}
