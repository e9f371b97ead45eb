package io.herbrand.engine.solve;

import java.util.BitSet;

/**
 * The rules of the atoms on positive cycles, each cut down to one strongly connected component.
 *
 * @param components by atom
 * @param conditions by rule: the literal that says that its body is true and its head atoms in
 *     other components are false
 * @param heads by rule: its head atoms in the component. Two or more make a head cycle.
 * @param premises by rule: its positive body atoms in the component
 * @param definitions by atom: the rules that have it as a head
 * @param uses by atom: the rules that have it as a premise
 */
record LoopGraph(
    int[] components,
    int[] conditions,
    IntMultimap heads,
    IntMultimap premises,
    IntMultimap definitions,
    IntMultimap uses) {

  /** Whether a rule could support a set of atoms from outside: none of its premises is in it. */
  boolean isExternal(int rule, boolean[] inSet) {
    for (int i = premises.start(rule); i < premises.end(rule); i++) {
      if (inSet[premises.item(i)]) {
        return false;
      }
    }
    return true;
  }

  int componentOfRule(int rule) {
    return components[heads.item(heads.start(rule))];
  }

  /** The components that have a head cycle. */
  BitSet headCycles() {
    BitSet result = new BitSet();
    for (int rule = 0; rule < conditions.length; rule++) {
      if (heads.size(rule) > 1) {
        result.set(componentOfRule(rule));
      }
    }
    return result;
  }
}
