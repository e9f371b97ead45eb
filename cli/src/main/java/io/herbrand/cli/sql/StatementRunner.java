package io.herbrand.cli.sql;

import io.herbrand.sql.Prepared;
import io.herbrand.sql.Result;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlText;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.Cancellation;
import java.io.PrintStream;
import java.util.List;

/** Runs statements on one database and prints the rows of those that are queries. */
final class StatementRunner {
  private final Session session;
  private final Format format;
  private final PrintStream out;

  StatementRunner(Session session, Format format, PrintStream out) {
    this.session = session;
    this.format = format;
    this.out = out;
  }

  /** A failure that has no place of its own gets the statement's first line. */
  Result run(SqlText statement) {
    try {
      Result result =
          session.prepare(statement).execute(List.of(), new Cancellation(), Prepared.ALL_ROWS);
      if (result instanceof Result.Rows rows) {
        Output output = new Output(out);
        format.print(rows, output);
        output.flush();
      }
      return result;
    } catch (HerbrandException e) {
      String firstLine = statement.text().lines().findFirst().orElse("");
      throw e.at(new Location(statement.source(), statement.firstLine(), 0, firstLine));
    }
  }
}
