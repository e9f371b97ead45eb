package io.herbrand.sql.algebra;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.sql.function.operator.LibraryOperator;
import io.herbrand.sql.function.operator.OwnOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql2rel.SqlRexContext;

/**
 * One written call of a volatile function such as {@code random()} in the algebra, which lowering
 * calls a <i>draw</i>. It is named for its place, so Calcite takes no two calls for one, and
 * lowering knows the copies that are made of one call.
 */
public final class VolatileCall extends OwnOperator {
  private final ScalarFunction function;

  private VolatileCall(String name, RelDataType type, ScalarFunction function) {
    super(name, ReturnTypes.explicit(type));
    this.function = function;
  }

  /** Converts a call of an operator that is not deterministic. None of those has arguments. */
  public static RexNode convert(SqlRexContext context, SqlCall written) {
    RexBuilder builder = context.getRexBuilder();
    LibraryOperator operator = (LibraryOperator) written.getOperator();
    RexCall call = (RexCall) builder.makeCall(operator);
    String name = operator.getName() + "@" + FromItem.startOf(written.getParserPosition());
    return builder.makeCall(
        new VolatileCall(name, call.getType(), operator.implement(call).function()));
  }

  public ScalarFunction function() {
    return function;
  }

  @Override
  public boolean isDeterministic() {
    return false;
  }
}
