package io.herbrand.sql.algebra;

import io.herbrand.sql.function.operator.OwnOperator;
import java.util.HashMap;
import java.util.Map;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.ReturnTypes;

/**
 * An aggregate in a subquery that reads only outer columns, and so belongs to the enclosing query.
 * It moves into that query's HAVING clause, inside this always true function, and the subquery
 * reads it from there as an outer column.
 */
public final class OuterAggregate extends OwnOperator {
  private final OuterColumn result;

  public OuterAggregate(OuterColumn result) {
    super("offer " + result.getName(), ReturnTypes.BOOLEAN);

    this.result = result;
  }

  /** Whether a condition is no more than the place of such an aggregate. */
  public static boolean isOffer(RexNode condition) {
    return condition instanceof RexCall offer && offer.getOperator() instanceof OuterAggregate;
  }

  static Map<OuterColumn.Id, Integer> offeredBy(Filter having) {
    Map<OuterColumn.Id, Integer> columns = new HashMap<>();
    for (RexNode condition : RelOptUtil.conjunctions(having.getCondition())) {
      if (condition instanceof RexCall offer
          && offer.getOperator() instanceof OuterAggregate aggregate
          && RexUtil.removeCast(offer.getOperands().get(0)) instanceof RexInputRef column) {
        columns.put(aggregate.result.id(), column.getIndex());
      }
    }
    return columns;
  }
}
