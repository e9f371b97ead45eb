package io.herbrand.sql;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.List;

/** A checked statement. Each execution sees the database as its session does at that time. */
public interface Prepared {
  /** The value of {@code maxRows} that sets no limit. */
  long ALL_ROWS = Long.MAX_VALUE;

  /** Whether it gives {@link Result.Rows}, and so changes nothing. */
  boolean isQuery();

  /** The columns of a query, and none for another statement. */
  List<ResultColumn> columns();

  /** The type of each {@code ?}, from left to right. */
  List<Type> parameterTypes();

  /**
   * Runs the statement to its end. If it fails, the database is as it was.
   *
   * @param parameters one value for each {@code ?}, which is converted to the parameter's type
   * @param maxRows the most rows that a query returns
   */
  Result execute(List<Value> parameters, Cancellation cancellation, long maxRows);

  /**
   * Runs a statement that is no query once for each list of parameters. A write takes effect for
   * all of them or for none, and is one commit if no transaction is open.
   *
   * @return the rows that each entry wrote
   */
  default long[] executeBatch(List<List<Value>> entries, Cancellation cancellation) {
    return entries.stream()
        .mapToLong(entry -> ((Result.Update) execute(entry, cancellation, ALL_ROWS)).rowCount())
        .toArray();
  }
}
