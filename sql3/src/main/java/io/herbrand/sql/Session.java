package io.herbrand.sql;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import java.util.List;

/** One client's way into a database. It is thread-safe, and each statement commits on its own. */
public final class Session {
  Session() {}

  /** Parses and checks one statement. It evaluates nothing and changes nothing. */
  public Prepared prepare(SqlText statement) {
    throw new HerbrandException(ErrorCode.NOT_SUPPORTED, "statements cannot be run yet");
  }

  /** Runs one statement that has no parameters, with no limit on its time or rows. */
  public Result execute(String statement) {
    return prepare(SqlText.of(statement)).execute(List.of(), new Cancellation(), Prepared.ALL_ROWS);
  }

  /** The tables and derived predicates as they are now, ordered by name. */
  public List<TableInfo> tables() {
    return List.of();
  }
}
