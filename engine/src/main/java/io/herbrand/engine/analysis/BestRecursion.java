package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.HashMap;
import java.util.Map;

/**
 * What an evaluator must know to notice a cycle that improves least or greatest values for ever.
 */
public final class BestRecursion {
  private BestRecursion() {}

  /** Whether the rules only add to the best values, so that a cycle gains as much each time. */
  public static boolean onlyAdds(Component component) {
    Map<Predicate, Extremum> pruned = new HashMap<>();
    for (Predicate predicate : component.predicates()) {
      Extremum extremum = Extremum.of(predicate);
      if (extremum != null) {
        pruned.put(predicate, extremum);
      }
    }
    for (Rule rule : component.rules()) {
      Extremum head = pruned.get(rule.head().predicate());
      if (head != null
          && !Monotonicity.of(rule.body(), pruned)
              .isShifted(rule.head().arguments().get(head.column()))) {
        return false;
      }
    }
    return true;
  }

  /** The error for a component that has such a cycle. */
  public static HerbrandException endless(Component component) {
    Rule rule =
        component.rules().stream()
            .filter(each -> Extremum.of(each.head().predicate()) != null)
            .filter(each -> !component.recursiveAtoms(each).isEmpty())
            .findFirst()
            .orElseThrow();
    boolean least = rule.head().predicate().semantics() == Predicate.Semantics.MIN;
    String problem =
        least
            ? "there is no least value: the recursion has a negative cycle"
            : "there is no greatest value: the recursion has a positive cycle";
    return new HerbrandException(ErrorCode.INVALID_RECURSION, problem)
        .at(rule.location())
        .withHint(
            "each time round it gives a better value; remove it, or count the steps in a column and limit them");
  }
}
