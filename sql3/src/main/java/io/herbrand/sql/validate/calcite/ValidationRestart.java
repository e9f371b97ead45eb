package io.herbrand.sql.validate.calcite;

import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlNode;

/**
 * Stops a validation that has found an aggregate to move into an enclosing query. The validator has
 * by then decided which queries aggregate, so it must start again on the changed query.
 */
final class ValidationRestart extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient UnaryOperator<SqlNode> change;

  /** The change finds its place by position, since validation works on a copy of the query. */
  ValidationRestart(UnaryOperator<SqlNode> change) {
    super(null, null, false, false);
    this.change = change;
  }

  SqlNode appliedTo(SqlNode query) {
    return change.apply(query);
  }
}
