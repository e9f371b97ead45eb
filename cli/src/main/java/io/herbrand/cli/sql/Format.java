package io.herbrand.cli.sql;

import io.herbrand.sql.Result;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;

/** The ways to print a query's rows. */
enum Format {
  TABLE,
  CSV,
  JSON;

  static Format named(String name) {
    for (Format format : values()) {
      if (format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "unknown format '" + name + "'")
        .withHint("the formats are table, csv and json");
  }

  void print(Result.Rows result, Output out) {
    switch (this) {
      case TABLE -> TableFormat.print(result, out);
      case CSV -> CsvFormat.print(result, out);
      case JSON -> JsonFormat.print(result, out);
    }
  }
}
