package io.herbrand.sql;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import java.util.Collections;
import java.util.List;

/**
 * A statement that a {@link Session} has parsed and checked, and that can run many times. Each
 * execution sees the database as its session does at that time.
 */
public interface Prepared {
  /** The value of {@code maxRows} that sets no limit. */
  long ALL_ROWS = Long.MAX_VALUE;

  /** Whether it gives {@link Result.Rows}, and so changes nothing. */
  boolean isQuery();

  int parameterCount();

  /**
   * What it takes and gives with values of these types.
   *
   * @param boundTypes one for each {@code ?}: {@link BoundValue#UNTYPED} if it has no value yet
   */
  StatementDescription describe(List<Type> boundTypes);

  /** What it takes and gives while no value is bound. */
  default StatementDescription describe() {
    return describe(Collections.nCopies(parameterCount(), BoundValue.UNTYPED));
  }

  /**
   * Runs the statement to its end. If it fails, the database is as it was.
   *
   * @param parameters one value for each {@code ?}. The statement is checked with their types.
   * @param maxRows the most rows that a query returns
   */
  Result execute(List<BoundValue> parameters, RunContext context, long maxRows);

  /**
   * Runs a statement that is no query once for each list of parameters. A write takes effect for
   * all of them or for none, and is one commit if no transaction is open.
   *
   * @return the rows that each entry wrote
   */
  default long[] executeBatch(List<List<BoundValue>> entries, RunContext context) {
    return entries.stream()
        .mapToLong(entry -> ((Result.Update) execute(entry, context, ALL_ROWS)).rowCount())
        .toArray();
  }
}
