package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;

/**
 * Guards the operands of CASE, COALESCE, AND and OR, each of which is needed only if none before it
 * has decided the result. The guards cost nothing unless an operand takes a literal.
 */
final class ShortCircuit {
  private static final Set<SqlKind> OPERATORS =
      EnumSet.of(SqlKind.CASE, SqlKind.COALESCE, SqlKind.AND, SqlKind.OR);

  private final RuleBody body;

  /** The conditions that decide, and that {@link #undecided} does not cover yet. */
  private final List<Term> decisions = new ArrayList<>();

  private Term undecided = Term.TRUE;

  private ShortCircuit(RuleBody body) {
    this.body = body;
  }

  static boolean applies(RexCall call) {
    return call.isA(OPERATORS);
  }

  /** Lowers each operand in a body that has its guard. */
  static List<TypedTerm> operands(
      RexCall call, BiFunction<RexNode, RuleBody, Term> lower, RuleBody body) {
    ShortCircuit guards = new ShortCircuit(body);
    List<RexNode> written = call.getOperands();
    List<TypedTerm> operands = new ArrayList<>();
    while (operands.size() < written.size()) {
      RuleBody open = body.under(guards::undecided);
      RexNode operand = written.get(operands.size());
      Term value = lower.apply(operand, open);
      operands.add(new TypedTerm(value, operand.getType()));
      if (call.isA(SqlKind.CASE) && operands.size() < written.size()) {
        RexNode result = written.get(operands.size());
        operands.add(new TypedTerm(lower.apply(result, open.under(() -> value)), result.getType()));
      }
      guards.decisions.add(
          switch (call.getKind()) {
            case AND -> Terms.not(value);
            case COALESCE -> Term.call(Builtin.IS_NOT_NULL, value);
            default -> value;
          });
    }
    return operands;
  }

  /** True for the rows that no operand so far has decided. */
  private Term undecided() {
    if (!decisions.isEmpty()) {
      Term none = Terms.not(Term.call(Builtin.IDENTICAL, Terms.or(decisions), Term.TRUE));
      undecided =
          body.name(
              undecided.equals(Term.TRUE) ? none : Term.call(Builtin.AND, undecided, none),
              "needed");
      decisions.clear();
    }
    return undecided;
  }
}
