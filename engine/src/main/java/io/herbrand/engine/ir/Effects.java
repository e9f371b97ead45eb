package io.herbrand.engine.ir;

import java.util.List;

/** What evaluating a literal may do besides giving solutions, which limits how it may be moved. */
public final class Effects {
  private Effects() {}

  public static boolean canFail(Literal literal) {
    return literal instanceof Literal.Generate || any(literal, ScalarOperator::canFail);
  }

  public static boolean isDeterministic(Literal literal) {
    return !any(literal, operator -> !operator.isDeterministic());
  }

  public static boolean isDeterministic(List<Literal> body) {
    return beforeFirstDraw(body).size() == body.size();
  }

  public static boolean isDeterministic(Rule rule) {
    return isDeterministic(rule.body()) && isDeterministic(rule.head());
  }

  /**
   * The literals up to the first that is not deterministic, which runs once for each solution of
   * them.
   */
  public static List<Literal> beforeFirstDraw(List<Literal> body) {
    for (int i = 0; i < body.size(); i++) {
      if (!isDeterministic(body.get(i))) {
        return body.subList(0, i);
      }
    }
    return body;
  }

  /** Whether it can be evaluated on any values, any number of times. */
  public static boolean isPure(Literal literal) {
    return !canFail(literal) && isDeterministic(literal);
  }

  /** Whether one literal of a body is false whatever the rows are, as its constants show. */
  public static boolean isPlainlyFalse(List<Literal> body) {
    for (Literal literal : body) {
      if ((literal instanceof Literal.Equal equal
              && Parameters.isKnown(equal.left())
              && Parameters.isKnown(equal.right())
              && !equal.left().equals(equal.right()))
          || (literal instanceof Literal.Test test
              && Parameters.isKnown(test.condition())
              && !test.condition().equals(Term.TRUE))) {
        return true;
      }
    }
    return false;
  }

  private interface Property {
    boolean holds(ScalarOperator operator);
  }

  private static boolean any(Literal literal, Property property) {
    if (literal instanceof Literal.Aggregate aggregate) {
      for (AggregateCall call : aggregate.calls()) {
        if (any(call.terms(), property)) {
          return true;
        }
      }
    }
    if (literal instanceof Literal.Nested nested) {
      for (Literal inner : nested.body()) {
        if (any(inner, property)) {
          return true;
        }
      }
    }
    return any(Variables.terms(literal), property);
  }

  private static boolean any(List<Term> terms, Property property) {
    for (Term term : terms) {
      if (term instanceof Term.Call call
          && (property.holds(call.operator()) || any(call.arguments(), property))) {
        return true;
      }
    }
    return false;
  }
}
