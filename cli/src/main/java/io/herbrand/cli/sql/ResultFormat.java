package io.herbrand.cli.sql;

import io.herbrand.cli.text.ProofFormat;
import io.herbrand.sql.Result;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;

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
      case CSV -> CsvFormat.print(result, out);
      case JSON -> JsonFormat.print(result, out);
    }
  }
}
