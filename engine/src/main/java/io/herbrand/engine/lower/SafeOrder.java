package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.WrittenTerm;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** Picks the next condition of a body that has the variables it needs, and so checks safety. */
final class SafeOrder {
  private final BodyBuilder body;

  SafeOrder(BodyBuilder body) {
    this.body = body;
  }

  /**
   * Removes a condition that can be lowered now, or fails because the rule is unsafe. A range comes
   * last, since another condition may yet bind its variable and spare the enumeration. Only a
   * random number comes later still, so that each value of a range gets its own.
   */
  Condition takeReady() {
    Deque<Condition> waiting = body.waiting();
    Condition range = null;
    Condition random = null;
    for (Iterator<Condition> each = waiting.iterator(); each.hasNext(); ) {
      Condition condition = each.next();
      if (!missing(condition).isEmpty()) {
        continue;
      }
      if (condition instanceof Condition.Call call && BuiltinLowering.draws(call)) {
        random = random == null ? condition : random;
      } else if (condition instanceof Condition.Call call && BuiltinLowering.enumerates(call)) {
        range = range == null ? condition : range;
      } else {
        each.remove();
        return condition;
      }
    }
    Condition last = range == null ? random : range;
    if (last == null) {
      throw body.context().unsafe(missing(waiting.element()).get(0));
    }
    waiting.remove(last);
    return last;
  }

  /** The variables that must be bound before the condition, and are not. */
  private List<WrittenTerm.Variable> missing(Condition condition) {
    if (condition instanceof Condition.Comparison comparison) {
      return missingInComparison(comparison);
    }
    if (condition instanceof Condition.Call call) {
      return body.unboundIn(BuiltinLowering.inputs(call));
    }
    if (condition instanceof Condition.Aggregate aggregate) {
      List<WrittenTerm.Variable> missing = missingInSet(aggregate);
      for (Condition.Guard guard : aggregate.guards()) {
        if (guard.operator() != Builtin.EQUAL) {
          missing.addAll(body.unboundIn(List.of(guard.bound())));
        }
      }
      return missing;
    }
    List<WrittenTerm.Variable> missing =
        body.unbound(VariableOccurrences.outsideSets(List.of(condition)));
    missing.removeIf(WrittenTerm.Variable::isAnonymous);
    if (condition.positive() instanceof Condition.Aggregate aggregate) {
      missing.addAll(missingInSet(aggregate));
    }
    return missing;
  }

  private List<WrittenTerm.Variable> missingInComparison(Condition.Comparison comparison) {
    List<WrittenTerm.Variable> left = body.unboundIn(List.of(comparison.left()));
    List<WrittenTerm.Variable> right = body.unboundIn(List.of(comparison.right()));
    if (comparison.operator() == Builtin.EQUAL) {
      if (left.isEmpty() && TermLowering.isPattern(comparison.right())) {
        return left;
      }
      if (TermLowering.isPattern(comparison.left())) {
        return right;
      }
    }
    return left.isEmpty() ? right : left;
  }

  private List<WrittenTerm.Variable> missingInSet(Condition.Aggregate aggregate) {
    List<WrittenTerm.Variable> missing = body.unbound(VariableOccurrences.insideSet(aggregate));
    missing.removeIf(variable -> !body.context().globals().contains(variable.name()));
    return missing;
  }
}
