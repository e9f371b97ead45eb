package io.herbrand.jdbc.backend;

import org.apache.calcite.avatica.Meta;

/**
 * Avatica's protocol, and what it leaves out: limits and cancellation.
 *
 * <p>A row is a {@code List<Value>}. A parameter is one of Avatica's scalars, or a {@code Value},
 * as Avatica's own timestamps end at the millisecond.
 */
public interface Backend extends Meta {
  /** Announces a statement's next execution, or batch of them, and starts its clock. */
  void begin(StatementHandle statement, Request request);

  /** Stops the execution that was begun last, from any thread. Later ones are not affected. */
  void cancel(StatementHandle statement);
}
