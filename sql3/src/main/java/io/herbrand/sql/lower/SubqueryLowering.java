package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.aggregate.SqlAggregates;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Lowers subqueries in expressions to nested literals. Calcite has turned ALL into NOT SOME. */
record SubqueryLowering(QueryLowering lowering) {
  /** Requires an EXISTS, IN or SOME to be true or, if negated, to be false. */
  void require(RexSubQuery subquery, boolean negated, List<TypedTerm> operands, RuleBody body) {
    List<TypedTerm> named = TypedTerm.named(operands, body);
    boolean needsNulls = negated && mayBeUnknown(subquery, named);
    RuleBody scope = lowering.scopeFor(subquery.rel, body);
    if (needsNulls && takesOnePass(subquery.rel)) {
      body.test(Terms.not(inOnePass(subquery, named, scope)));
      return;
    }
    Function<RuleBody, OrderedRow> rows = rowsOf(subquery.rel, needsNulls, scope);
    body.addExists(negated, matches(subquery, rows, named, scope));
    if (needsNulls) {
      body.test(Terms.not(hasUnknownMatch(subquery, rows, named, scope)));
    }
  }

  /** The value of a subquery, in three-valued logic if it is a condition. */
  Term value(RexSubQuery subquery, List<TypedTerm> operands, RuleBody body) {
    if (!body.isGuarded()) {
      return unguardedValue(subquery, operands, body);
    }
    return body.whereNeeded(
        needed ->
            lowering
                .ctes()
                .guardedBy(needed, subquery.rel, () -> unguardedValue(subquery, operands, needed)));
  }

  private Term unguardedValue(RexSubQuery subquery, List<TypedTerm> operands, RuleBody body) {
    RuleBody scope = lowering.scopeFor(subquery.rel, body);
    return switch (subquery.getKind()) {
      case SCALAR_QUERY -> scalar(subquery.rel, scope);
      case ARRAY_QUERY_CONSTRUCTOR -> array(subquery.rel, scope);
      default -> truth(subquery, TypedTerm.named(operands, scope), scope);
    };
  }

  private Term truth(RexSubQuery subquery, List<TypedTerm> operands, RuleBody body) {
    boolean needsNulls = mayBeUnknown(subquery, operands);
    if (needsNulls && takesOnePass(subquery.rel)) {
      return inOnePass(subquery, operands, body);
    }
    Function<RuleBody, OrderedRow> rows = rowsOf(subquery.rel, needsNulls, body);
    RuleBody matching = matches(subquery, rows, operands, body);
    Term found = Terms.isPositive(new AggregateBuilder(matching).countInto(body, List.of()));
    return needsNulls ? threeValued(found, hasUnknownMatch(subquery, rows, operands, body)) : found;
  }

  private static Term threeValued(Term found, Term unknown) {
    return Term.call(Builtin.CASE, found, Term.TRUE, unknown, Term.NULL, Terms.FALSE);
  }

  /** Whether its rows can be neither lowered twice nor stored once for all outer rows. */
  private boolean takesOnePass(RelNode rel) {
    return lowering.isCorrelated(rel) && !lowering.canBeCopied(rel);
  }

  /** Compares the operands with every row, and so uses no index on the compared columns. */
  private Term inOnePass(RexSubQuery subquery, List<TypedTerm> operands, RuleBody body) {
    RuleBody inner = body.nest();
    List<TypedTerm> row = rowOf(subquery, rowsOf(subquery.rel, false, body), inner);
    Term comparison =
        inner.name(ScalarLowering.compareRows(comparisonOf(subquery), operands, row), "");
    AggregateBuilder grouping = new AggregateBuilder(inner);
    Term found = grouping.count(comparison);
    Term unknown = grouping.count(Terms.isNull(comparison));
    grouping.addTo(body, List.of());
    return threeValued(Terms.isPositive(found), Terms.isPositive(unknown));
  }

  /** How the bodies within this one read the rows of a subquery. */
  private Function<RuleBody, OrderedRow> rowsOf(RelNode rel, boolean readTwice, RuleBody body) {
    return isShared(rel, body) || (readTwice && !lowering.canBeCopied(rel))
        ? lowering.store(rel, body)::read
        : inner -> lowering.lowerJoinable(rel, inner);
  }

  /** Whether it draws, but not anew for each row of the body. */
  private boolean isShared(RelNode rel, RuleBody body) {
    return lowering.draws(rel)
        && !lowering.readsRow(rel, body)
        && !lowering.dependsOnStep(rel, body);
  }

  private Term scalar(RelNode rel, RuleBody body) {
    Function<RuleBody, OrderedRow> rows =
        isShared(rel, body)
            ? lowering.store(rel, body)::read
            : inner -> lowering.lowerOrdered(rel, inner);
    if (hasOneRow(rel)) {
      return rows.apply(body).columns().get(0);
    }
    RuleBody inner = body.nest();
    AggregateBuilder grouping = new AggregateBuilder(inner);
    Term value = grouping.least(rows.apply(inner).columns().get(0));
    return Term.call(SqlAggregates.SINGLE_VALUE, grouping.countInto(body, List.of()), value);
  }

  /** {@code ARRAY(query)}. A query that sorts by more than its column ends in a projection. */
  private Term array(RelNode query, RuleBody body) {
    if (query.getRowType().getFieldCount() != 1) {
      throw new HerbrandException(ErrorCode.SYNTAX, "the query of an ARRAY must have one column")
          .withHint("combine its columns with ROW(...)");
    }
    RelNode rel = query;
    int column = 0;
    if (rel instanceof Project project
        && project.getInput() instanceof Sort
        && project.getProjects().get(0) instanceof RexInputRef shown) {
      rel = project.getInput();
      column = shown.getIndex();
    }
    RuleBody inner = body.nest();
    boolean shared = isShared(rel, body);
    OrderedRow row =
        shared ? lowering.store(rel, body).read(inner) : lowering.lowerUnsliced(rel, inner);
    Slice slice = (shared ? Slice.EVERYTHING : lowering.slice(rel)).sortedBy(0, row.ordering());
    return new PackedRows(slice, List.of(column)).pack(inner, row.terms(), body);
  }

  private static boolean hasOneRow(RelNode rel) {
    if (rel instanceof Project project) {
      return !SetFunctionLowering.occurIn(project) && hasOneRow(project.getInput());
    }
    return (rel instanceof Aggregate aggregate && aggregate.getGroupCount() == 0)
        || (rel instanceof Values values && values.getTuples().size() == 1);
  }

  /** A nested body for the rows of the subquery that make it true. */
  private static RuleBody matches(
      RexSubQuery subquery,
      Function<RuleBody, OrderedRow> rows,
      List<TypedTerm> operands,
      RuleBody body) {
    SqlKind comparison = comparisonOf(subquery);
    RuleBody inner = body.nest();
    List<TypedTerm> row = rowOf(subquery, rows, inner);
    if (comparison != SqlKind.EQUALS) {
      inner.test(ScalarLowering.compareRows(comparison, operands, row));
      return inner;
    }
    for (int i = 0; i < operands.size(); i++) {
      ConditionLowering.requireEqual(row.get(i), operands.get(i), inner);
    }
    return inner;
  }

  private static boolean mayBeUnknown(RexSubQuery subquery, List<TypedTerm> operands) {
    return subquery.getKind() != SqlKind.EXISTS
        && (operands.stream().anyMatch(TypedTerm::mayBeNull)
            || SqlTypeUtil.containsNullable(subquery.rel.getRowType()));
  }

  /** Whether the comparison with some row of the subquery is NULL. */
  private static Term hasUnknownMatch(
      RexSubQuery subquery,
      Function<RuleBody, OrderedRow> rows,
      List<TypedTerm> operands,
      RuleBody body) {
    RuleBody inner = body.nest();
    List<TypedTerm> row = rowOf(subquery, rows, inner);
    AggregateBuilder grouping = new AggregateBuilder(inner);
    if (operands.size() == 1) {
      // These counts do not depend on the operand, so they are not taken again for each row.
      Term nulls = grouping.count(Terms.isNull(row.get(0).term()));
      Term all = grouping.countInto(body, List.of());
      return Terms.isPositive(
          Term.call(Builtin.CASE, Terms.isNull(operands.get(0).term()), all, nulls));
    }
    inner.test(Terms.isNull(ScalarLowering.compareRows(comparisonOf(subquery), operands, row)));
    return Terms.isPositive(grouping.countInto(body, List.of()));
  }

  private static List<TypedTerm> rowOf(
      RexSubQuery subquery, Function<RuleBody, OrderedRow> rows, RuleBody inner) {
    return TypedTerm.row(rows.apply(inner).columns(), subquery.rel.getRowType());
  }

  private static SqlKind comparisonOf(RexSubQuery subquery) {
    if (subquery.getKind() == SqlKind.IN || subquery.getKind() == SqlKind.EXISTS) {
      return SqlKind.EQUALS;
    }
    if (subquery.getKind() == SqlKind.SOME
        && subquery.getOperator() instanceof SqlQuantifyOperator some) {
      return some.comparisonKind;
    }
    throw StatementText.notSupported("this use of " + subquery.getOperator().getName());
  }
}
