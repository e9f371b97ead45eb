package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the literals that only compute values, and neither drop nor multiply a solution. */
public final class UnusedValues {
  private UnusedValues() {}

  /**
   * The body without those whose values nothing reads, at any depth.
   *
   * @param visible the variables that are used outside of the body
   */
  public static List<Literal> drop(List<Literal> body, Set<Variable> visible) {
    Map<Variable, Integer> uses = new HashMap<>();
    for (Variable variable : visible) {
      uses.put(variable, 1);
    }
    count(body, 1, uses);
    List<Literal> live = body;
    int before;
    do {
      before = live.size();
      // A value is mostly computed before it is read, so one pass backwards frees a whole chain.
      List<Literal> kept = new ArrayList<>();
      for (int i = live.size() - 1; i >= 0; i--) {
        if (isUnused(live.get(i), uses)) {
          count(List.of(live.get(i)), -1, uses);
        } else {
          kept.add(live.get(i));
        }
      }
      Collections.reverse(kept);
      live = kept;
    } while (live.size() < before);
    for (int i = 0; i < live.size(); i++) {
      if (live.get(i) instanceof Literal.Nested nested) {
        live.set(i, dropWithin(nested, uses));
      }
    }
    return live;
  }

  private static Literal dropWithin(Literal.Nested nested, Map<Variable, Integer> uses) {
    Literal.Nested narrowed = nested;
    if (nested instanceof Literal.Outer outer) {
      List<Variable> outputs = new ArrayList<>(outer.outputs());
      outputs.removeIf(output -> occursOnce(output, uses));
      narrowed = new Literal.Outer(outer.inputs(), outputs, outer.body());
    }
    return narrowed.withBody(drop(narrowed.body(), Variables.visibleIn(narrowed)));
  }

  private static void count(List<Literal> body, int change, Map<Variable, Integer> uses) {
    for (Variable variable : Variables.occurrences(body)) {
      uses.put(variable, uses.getOrDefault(variable, 0) + change);
    }
  }

  private static boolean isUnused(Literal literal, Map<Variable, Integer> uses) {
    if (literal instanceof Literal.Equal equal) {
      return occursOnce(equal.left(), uses) || occursOnce(equal.right(), uses);
    }
    return literal instanceof Literal.Aggregate aggregate
        && aggregate.groups().isEmpty()
        && aggregate.outputs().stream().allMatch(output -> occursOnce(output, uses));
  }

  private static boolean occursOnce(Term term, Map<Variable, Integer> uses) {
    return term instanceof Variable && uses.getOrDefault(term, 0) == 1;
  }
}
