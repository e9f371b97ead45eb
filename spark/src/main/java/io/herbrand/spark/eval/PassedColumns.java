package io.herbrand.spark.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.Extremum;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds a column of each predicate of a recursion that every rule copies from its recursive atoms
 * to its head. Rows that differ there never meet, in non-linear and mutual recursion too.
 */
final class PassedColumns {
  private PassedColumns() {}

  /** Each such choice of columns. */
  static List<Map<Predicate, Integer>> of(Component component) {
    Predicate first = component.predicates().iterator().next();
    List<Map<Predicate, Integer>> choices = new ArrayList<>();
    for (int column = 0; column < first.arity(); column++) {
      Map<Predicate, Integer> choice = new HashMap<>(Map.of(first, column));
      if (extend(choice, component) && choice.entrySet().stream().allMatch(PassedColumns::isKey)) {
        choices.add(choice);
      }
    }
    return choices;
  }

  /** From heads to bodies, which reaches all predicates of a component. */
  private static boolean extend(Map<Predicate, Integer> choice, Component component) {
    int before;
    do {
      before = choice.size();
      for (Rule rule : component.rules()) {
        Integer column = choice.get(rule.head().predicate());
        if (column != null
            && !passes(
                rule.head().arguments().get(column), component.recursiveAtoms(rule), choice)) {
          return false;
        }
      }
    } while (choice.size() > before);
    return true;
  }

  private static boolean passes(Term term, List<Atom> atoms, Map<Predicate, Integer> choice) {
    for (Atom atom : atoms) {
      int column = choice.computeIfAbsent(atom.predicate(), key -> atom.arguments().indexOf(term));
      if (column < 0 || !atom.arguments().get(column).equals(term)) {
        return false;
      }
    }
    return true;
  }

  /** The values that compete for one key must meet. */
  private static boolean isKey(Map.Entry<Predicate, Integer> column) {
    Extremum extremum = Extremum.of(column.getKey());
    return extremum == null || extremum.column() != column.getValue();
  }
}
