package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import java.util.Collections;
import java.util.List;

/**
 * Finds the columns that pass through a recursion unchanged. Rows that differ in such a column
 * never derive each other, so the fixpoint falls apart into one for each of its values.
 */
public final class Pivot {
  private Pivot() {}

  /** Empty unless the component is one predicate with linear recursion. */
  public static List<Integer> columns(Component component) {
    if (!isLinear(component)) {
      return List.of();
    }
    List<Integer> columns = component.predicates().iterator().next().columns();
    columns.removeIf(column -> !passesThrough(component, column));
    return columns;
  }

  /** The columns by whose values a fixpoint can be computed apart. Only a set has any. */
  public static List<Integer> groupColumns(Component component) {
    return component.predicates().iterator().next().isSet() ? columns(component) : List.of();
  }

  /** Whether the recursive rules do nothing with these columns but copy them to their heads. */
  public static boolean isOnlyPassedOn(Component component, List<Integer> columns) {
    for (Rule rule : component.rules()) {
      for (Atom atom : component.recursiveAtoms(rule)) {
        if (!ignores(rule, atom, columns) || !Effects.isDeterministic(rule)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether these columns go from the recursive atom to the head, and nothing else reads them. */
  public static boolean ignores(Rule rule, Atom recursive, List<Integer> columns) {
    List<Term.Variable> occurrences = Variables.occurrences(rule.body());
    occurrences.addAll(Variables.occurrences(List.of(rule.head())));
    for (Term term : rule.head().pick(columns)) {
      if (Collections.frequency(occurrences, term) != 2) {
        return false;
      }
    }
    return rule.head().pick(columns).equals(recursive.pick(columns));
  }

  /** Whether it is one recursive predicate that no rule reads twice, or in a nested body. */
  public static boolean isLinear(Component component) {
    for (Rule rule : component.rules()) {
      List<Atom> atoms = component.recursiveAtoms(rule);
      if (atoms.size() > 1 || !rule.body().containsAll(atoms)) {
        return false;
      }
    }
    return component.isRecursive() && component.predicates().size() == 1;
  }

  /** Whether it is one predicate whose recursive atoms have in this column what their head has. */
  public static boolean passesThrough(Component component, int column) {
    if (component.predicates().size() > 1) {
      return false;
    }
    for (Rule rule : component.rules()) {
      for (Atom atom : component.recursiveAtoms(rule)) {
        if (!atom.arguments().get(column).equals(rule.head().arguments().get(column))) {
          return false;
        }
      }
    }
    return true;
  }
}
