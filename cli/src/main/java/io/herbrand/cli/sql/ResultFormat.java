package io.herbrand.cli.sql;

import io.herbrand.cli.text.ProofFormat;
import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.connectors.csv.CsvWriter;
import io.herbrand.sql.Result;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import java.util.stream.Stream;

/** The ways to print a query's rows. */
enum ResultFormat {
  TABLE,
  CSV,
  JSON,
  /** A graph for a proof, and a table for any other rows. */
  DOT;

  static ResultFormat named(String name) {
    for (ResultFormat format : values()) {
      if (format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "unknown format '" + name + "'")
        .withHint("the formats are table, csv, json and dot");
  }

  void print(Result.Rows result, BufferedLines out) {
    switch (this) {
      case TABLE, DOT -> {
        if (!result.isProof()) {
          TableFormat.print(result, out);
        } else if (this == DOT) {
          ProofFormat.dot(ProofFormat.steps(result.rows()), out::line);
        } else {
          ProofFormat.tree(ProofFormat.steps(result.rows()), out::line);
        }
      }
      case CSV -> {
        Stream<Column> columns =
            result.columns().stream().map(each -> new Column(each.name(), each.type(), true));
        CsvWriter csv = new CsvWriter(CsvOptions.defaults(), columns.toList());
        csv.header().ifPresent(out::line);
        result.rows().forEachRemaining(row -> out.line(csv.row(row)));
      }
      case JSON -> JsonFormat.print(result, out);
    }
  }
}
