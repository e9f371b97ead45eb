package io.herbrand.sql.algebra;

import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlOperator;

/**
 * Searches a tree of algebra, its subqueries included, for what lowering must know of: parameters,
 * outer columns, CTEs and volatile calls.
 */
public final class AlgebraExpressions extends RexShuttle {
  private final List<RexDynamicParam> parameters = new ArrayList<>();
  private final Set<OuterColumn.Id> outerColumns = new LinkedHashSet<>();
  private final Set<String> fromItems = new HashSet<>();
  private final List<String> ctes = new ArrayList<>();
  private boolean repeatable = true;
  private boolean draws;
  private boolean readsTwice;

  private AlgebraExpressions() {}

  public static AlgebraExpressions in(RelNode rel) {
    return new AlgebraExpressions().search(rel);
  }

  /** Searches a whole query. */
  public static AlgebraExpressions in(RelNode root, Map<String, Cte> ctes) {
    AlgebraExpressions found = in(root);
    ctes.values().forEach(cte -> found.search(cte.definition()));
    return found;
  }

  public static AlgebraExpressions in(RexNode expression) {
    AlgebraExpressions found = new AlgebraExpressions();
    expression.accept(found);
    return found;
  }

  public List<RexDynamicParam> parameters() {
    return parameters;
  }

  /** Whether it depends neither on chance nor on the time, as functions with no argument do. */
  boolean isRepeatable() {
    return repeatable;
  }

  /** Whether the tree itself calls a volatile function. */
  boolean draws() {
    return draws;
  }

  /** Whether it has a FULL JOIN or a quantified subquery, which can each read an input twice. */
  boolean readsTwice() {
    return readsTwice;
  }

  boolean hasOuterColumns() {
    return !outerColumns.isEmpty();
  }

  /** The ids of the CTEs that the tree scans, once for each scan. */
  List<String> ctes() {
    return ctes;
  }

  /** The columns of enclosing queries that the tree depends on, given those of each CTE by id. */
  public Set<OuterColumn.Id> freeColumns(Map<String, Set<OuterColumn.Id>> ofCtes) {
    Set<OuterColumn.Id> free = new LinkedHashSet<>(outerColumns);
    ctes.forEach(id -> free.addAll(ofCtes.getOrDefault(id, Set.of())));
    free.removeIf(column -> fromItems.contains(column.item()));
    return free;
  }

  private AlgebraExpressions search(RelNode rel) {
    Polling.check();
    if (rel instanceof FromItem item) {
      fromItems.add(item.id());
    } else if (rel instanceof TableScan scan
        && scan.getTable().getQualifiedName().get(0).equals(Cte.SCHEMA)) {
      ctes.add(ValidQuery.nameOf(scan));
    }
    readsTwice |= rel instanceof Join join && join.getJoinType() == JoinRelType.FULL;
    rel.accept(this);
    rel.getInputs().forEach(this::search);
    return this;
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery subquery) {
    readsTwice |= !subquery.getOperands().isEmpty();
    search(subquery.rel);
    return super.visitSubQuery(subquery);
  }

  @Override
  public RexNode visitDynamicParam(RexDynamicParam parameter) {
    parameters.add(parameter);
    return parameter;
  }

  @Override
  public RexNode visitCall(RexCall call) {
    SqlOperator operator = call.getOperator();
    repeatable &=
        operator instanceof OuterColumn
            || (operator.isDeterministic()
                && !operator.isDynamicFunction()
                && (!call.getOperands().isEmpty() || operator.getName().equals("PI")));
    draws |= operator instanceof VolatileCall;
    OuterColumn.of(call).ifPresent(outer -> outerColumns.add(outer.id()));
    return super.visitCall(call);
  }
}
