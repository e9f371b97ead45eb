package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.algebra.OuterAggregate;
import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.storage.value.Value;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Lowers conditions that a row must meet. There false and NULL are alike, so equalities can become
 * joins and subqueries semi-joins, which is what indexes and magic sets work from.
 */
record ConditionLowering(ScalarLowering scalars) {
  void require(RexNode condition, List<Term> row, RuleBody body) {
    for (RexNode conjunct : RelOptUtil.conjunctions(condition)) {
      if (OuterAggregate.isOffer(conjunct)) {
        continue;
      }
      if (isNeverMet(conjunct)) {
        body.test(Terms.FALSE);
      } else if (!(conjunct instanceof RexCall call) || !addAsJoin(call, row, body)) {
        body.test(scalars.lower(conjunct, row, body));
      }
    }
  }

  /** Whether it is a false comparison of written numbers, which is how tools ask for no rows. */
  private static boolean isNeverMet(RexNode condition) {
    if (!(condition instanceof RexCall call)
        || call.getOperands().size() != 2
        || !(wholeNumber(call.getOperands().get(0)) instanceof Value.Int left)
        || !(wholeNumber(call.getOperands().get(1)) instanceof Value.Int right)) {
      return false;
    }
    int order = Long.compare(left.value(), right.value());
    return switch (call.getKind()) {
      case EQUALS -> order != 0;
      case NOT_EQUALS -> order == 0;
      case LESS_THAN -> order >= 0;
      case LESS_THAN_OR_EQUAL -> order > 0;
      case GREATER_THAN -> order <= 0;
      case GREATER_THAN_OR_EQUAL -> order < 0;
      default -> false;
    };
  }

  private static Value wholeNumber(RexNode node) {
    return node instanceof RexLiteral literal && SqlTypeUtil.isIntType(literal.getType())
        ? Terms.valueOf(literal)
        : Value.NULL;
  }

  /** Requires SQL's {@code left = right}, which NULL never meets. */
  static void requireEqual(TypedTerm left, TypedTerm right, RuleBody body) {
    Term first = body.name(left.alignedWith(right), "");
    body.add(new Literal.Equal(first, right.alignedWith(left)));
    if (left.mayBeNull() && right.mayBeNull()) {
      body.test(Term.call(Builtin.IS_NOT_NULL, first));
    }
  }

  /** Adds the condition if it has a better form than a test, and says whether it has. */
  private boolean addAsJoin(RexCall call, List<Term> row, RuleBody body) {
    if (call.getOperator() instanceof ChoiceOperator) {
      ChoiceExpansion.Expanded plain = ChoiceExpansion.expand(call, row, scalars, body);
      require(plain.expression(), plain.row(), body);
      return true;
    }
    boolean negated = call.getKind() == SqlKind.NOT;
    RexNode positive = negated ? call.getOperands().get(0) : call;
    if (positive instanceof RexSubQuery subquery && subquery.getKind() != SqlKind.SCALAR_QUERY) {
      scalars.subqueries().require(subquery, negated, scalars.operands(subquery, row, body), body);
      return true;
    }
    if (call.isA(SqlKind.EQUALS) || call.isA(SqlKind.IS_NOT_DISTINCT_FROM)) {
      List<TypedTerm> sides = scalars.operands(call, row, body);
      TypedTerm left = sides.get(0);
      TypedTerm right = sides.get(1);
      if (call.isA(SqlKind.EQUALS)) {
        requireEqual(left, right, body);
      } else {
        body.add(new Literal.Equal(left.alignedWith(right), right.alignedWith(left)));
      }
      return true;
    }
    return call.getKind() == SqlKind.OR && addAsMembership(call, row, body);
  }

  /** {@code x IN (1, 2)}, which arrives as {@code x = 1 OR x = 2}, is a join with a set. */
  private boolean addAsMembership(RexCall or, List<Term> row, RuleBody body) {
    Set<Term> subjects = new HashSet<>();
    Set<Term> members = new LinkedHashSet<>();
    for (RexNode alternative : RelOptUtil.disjunctions(or)) {
      if (alternative.getKind() != SqlKind.EQUALS
          || RexUtil.SubQueryFinder.find(alternative) != null) {
        return false;
      }
      List<TypedTerm> sides = scalars.operands((RexCall) alternative, row, body);
      subjects.add(sides.get(0).alignedWith(sides.get(1)));
      members.add(sides.get(1).alignedWith(sides.get(0)));
    }
    if (subjects.size() != 1 || !members.stream().allMatch(Term.Constant.class::isInstance)) {
      return false;
    }
    members.remove(Term.NULL);
    Predicate list = body.rules().helper("in", 1, Predicate.Semantics.SET);
    members.forEach(member -> body.detach().derive(list, List.of(member)));
    body.add(new Atom(list, List.of(body.export(subjects.iterator().next(), ""))));
    return true;
  }
}
