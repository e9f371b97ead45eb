package io.herbrand.cli.sql;

import io.herbrand.sql.Result;

/** The ways to print a query's rows. */
enum Format {
  TABLE,
  CSV,
  JSON;

  void print(Result.Rows result, Output out) {
    switch (this) {
      case TABLE -> TableFormat.print(result, out);
      case CSV -> CsvFormat.print(result, out);
      case JSON -> JsonFormat.print(result, out);
    }
  }
}
