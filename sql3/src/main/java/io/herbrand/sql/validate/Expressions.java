package io.herbrand.sql.validate;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;

/** Finds expressions anywhere in a tree of algebra, its subqueries included. */
public final class Expressions extends RexShuttle {
  private final List<RexDynamicParam> parameters = new ArrayList<>();
  private final List<RexFieldAccess> fieldAccesses = new ArrayList<>();

  private Expressions() {}

  static List<RexDynamicParam> parameters(RelNode rel) {
    return new Expressions().search(rel).parameters;
  }

  /** Among them are the references to columns of enclosing queries. */
  public static List<RexFieldAccess> fieldAccesses(RelNode rel) {
    return new Expressions().search(rel).fieldAccesses;
  }

  private Expressions search(RelNode rel) {
    rel.accept(this);
    rel.getInputs().forEach(this::search);
    return this;
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery subquery) {
    search(subquery.rel);
    return super.visitSubQuery(subquery);
  }

  @Override
  public RexNode visitDynamicParam(RexDynamicParam parameter) {
    parameters.add(parameter);
    return parameter;
  }

  @Override
  public RexNode visitFieldAccess(RexFieldAccess access) {
    fieldAccesses.add(access);
    return access;
  }
}
