package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Transform;
import java.util.List;
import java.util.Set;

/**
 * A strongly connected component of the dependency graph: predicates that are computed together.
 *
 * @param transforms at most one, and then no rule, if the program is stratified
 * @param reads the predicates outside of it that it depends on directly
 * @param level 0 if it reads no derived predicate; components of one level are independent
 */
public record Component(
    Set<Predicate> predicates,
    List<Rule> rules,
    List<Transform> transforms,
    Set<Predicate> reads,
    boolean isRecursive,
    int level) {

  /** The same predicates, by rules that give the same rows. */
  public Component withRules(List<Rule> others) {
    return new Component(predicates, others, transforms, reads, isRecursive, level);
  }

  /** The atoms of a rule's body that are in this component. */
  public List<Literal.Atom> recursiveAtoms(Rule rule) {
    return Atoms.in(rule.body(), predicates);
  }
}
