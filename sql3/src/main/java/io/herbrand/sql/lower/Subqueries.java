package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.Library;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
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
final class Subqueries {
  private final Lowering lowering;

  Subqueries(Lowering lowering) {
    this.lowering = lowering;
  }

  /** Requires an EXISTS, IN or SOME to be true or, if negated, to be false. */
  void require(RexSubQuery subquery, boolean negated, List<Typed> operands, Body body) {
    List<Typed> named = named(operands, body);
    body.addExists(negated, matches(subquery, named, body));
    if (negated && mayBeUnknown(subquery, named)) {
      body.test(Terms.not(hasUnknownMatch(subquery, named, body)));
    }
  }

  /** The value of a subquery, in three-valued logic if it is a condition. */
  Term value(RexSubQuery subquery, List<Typed> operands, Body body) {
    if (subquery.getKind() == SqlKind.SCALAR_QUERY) {
      return scalar(subquery.rel, body);
    }
    if (subquery.getKind() == SqlKind.ARRAY_QUERY_CONSTRUCTOR) {
      return array(subquery.rel, body);
    }
    List<Typed> named = named(operands, body);
    Term found =
        Terms.isPositive(new Grouping(matches(subquery, named, body)).countInto(body, List.of()));
    if (!mayBeUnknown(subquery, named)) {
      return found;
    }
    Term unknown = hasUnknownMatch(subquery, named, body);
    return Term.call(Builtin.CASE, found, Term.TRUE, unknown, Term.NULL, Terms.FALSE);
  }

  private Term scalar(RelNode rel, Body body) {
    if (hasOneRow(rel)) {
      return lowering.lower(rel, body).get(0);
    }
    Body inner = body.nest();
    Grouping grouping = new Grouping(inner);
    Term value = grouping.least(lowering.lower(rel, inner).get(0));
    return Term.call(Library.SINGLE_VALUE, grouping.countInto(body, List.of()), value);
  }

  /** {@code ARRAY(query)}. A query that sorts by more than its column ends in a projection. */
  private Term array(RelNode query, Body body) {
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
    Slice slice = Slice.EVERYTHING;
    if (rel instanceof Sort sort) {
      slice = lowering.slice(sort, 0);
      rel = sort.getInput();
    }
    Body inner = body.nest();
    return new TopRows(slice, List.of(column)).pack(inner, lowering.lower(rel, inner), body);
  }

  private static boolean hasOneRow(RelNode rel) {
    if (rel instanceof Project project) {
      return !SetFunctions.occurIn(project) && hasOneRow(project.getInput());
    }
    return (rel instanceof Aggregate aggregate && aggregate.getGroupCount() == 0)
        || (rel instanceof Values values && values.getTuples().size() == 1);
  }

  /** A nested body for the rows of the subquery that make it true. */
  private Body matches(RexSubQuery subquery, List<Typed> operands, Body body) {
    SqlKind comparison = comparisonOf(subquery);
    Body inner = body.nest();
    List<Typed> row = rowOf(subquery, inner);
    if (comparison != SqlKind.EQUALS) {
      inner.test(compareRows(comparison, operands, row));
      return inner;
    }
    for (int i = 0; i < operands.size(); i++) {
      Conditions.requireEqual(row.get(i), operands.get(i), inner);
    }
    return inner;
  }

  private static Term compareRows(SqlKind comparison, List<Typed> left, List<Typed> right) {
    int last = left.size() - 1;
    Term result = Scalars.compare(comparison, left.get(last), right.get(last));
    for (int i = last - 1; i >= 0; i--) {
      Term equal = Scalars.compare(SqlKind.EQUALS, left.get(i), right.get(i));
      Term decided = Scalars.compare(comparison, left.get(i), right.get(i));
      result =
          switch (comparison) {
            case EQUALS -> Term.call(Builtin.AND, equal, result);
            case NOT_EQUALS -> Term.call(Builtin.OR, decided, result);
            default -> Term.call(Builtin.CASE, equal, result, decided);
          };
    }
    return result;
  }

  private static boolean mayBeUnknown(RexSubQuery subquery, List<Typed> operands) {
    return subquery.getKind() != SqlKind.EXISTS
        && (operands.stream().anyMatch(Typed::mayBeNull)
            || SqlTypeUtil.containsNullable(subquery.rel.getRowType()));
  }

  /** Whether the comparison with some row of the subquery is NULL. */
  private Term hasUnknownMatch(RexSubQuery subquery, List<Typed> operands, Body body) {
    Body inner = body.nest();
    List<Typed> row = rowOf(subquery, inner);
    Grouping grouping = new Grouping(inner);
    if (operands.size() == 1) {
      // These counts do not depend on the operand, so they are not taken again for each row.
      Term nulls = grouping.count(Terms.isNull(row.get(0).term()));
      Term all = grouping.countInto(body, List.of());
      return Terms.isPositive(
          Term.call(Builtin.CASE, Terms.isNull(operands.get(0).term()), all, nulls));
    }
    inner.test(Terms.isNull(compareRows(comparisonOf(subquery), operands, row)));
    return Terms.isPositive(grouping.countInto(body, List.of()));
  }

  private List<Typed> rowOf(RexSubQuery subquery, Body inner) {
    return Typed.row(lowering.lowerJoinable(subquery.rel, inner), subquery.rel.getRowType());
  }

  private static SqlKind comparisonOf(RexSubQuery subquery) {
    if (subquery.getKind() == SqlKind.IN || subquery.getKind() == SqlKind.EXISTS) {
      return SqlKind.EQUALS;
    }
    if (subquery.getKind() == SqlKind.SOME
        && subquery.getOperator() instanceof SqlQuantifyOperator some) {
      return some.comparisonKind;
    }
    throw SourceText.notSupported("this use of " + subquery.getOperator().getName());
  }

  private static List<Typed> named(List<Typed> operands, Body body) {
    return operands.stream()
        .map(each -> new Typed(body.name(each.term(), ""), each.type()))
        .toList();
  }
}
