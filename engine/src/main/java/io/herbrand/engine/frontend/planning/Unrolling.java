package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.frontend.planning.PlanningDomain.GroundLaw;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a copy of a planning domain's step for each point in time into a ground program. A copy is
 * known by an array with the program's literal for each of the domain's atoms. What is known to be
 * true or false has a constant there, and takes no room in the next copy.
 */
final class Unrolling {
  /** A fact. It is the program's first atom. */
  static final int TRUE = 1;

  static final int FALSE = -TRUE;

  private final PlanningDomain domain;
  private final GroundProgram program;
  private final RunContext context;

  Unrolling(PlanningDomain domain, MemoryBudget budget, RunContext context) {
    this.domain = domain;
    this.context = context;
    program = new GroundProgram(budget);
    program.addRule(new int[] {program.addAtom()}, 1, new int[0], 0);
  }

  GroundProgram program() {
    return program;
  }

  /** A new atom that may be true or false. */
  int choice() {
    int[] head = {program.addAtom(), program.addAtom()};
    program.addRule(head, 2, new int[0], 0);
    return head[0];
  }

  void forbid(int... body) {
    program.addRule(new int[0], 0, body, body.length);
  }

  void derive(int head, int... body) {
    program.addRule(new int[] {head}, 1, body, body.length);
  }

  /** Any initial state. */
  int[] start() {
    return copy(domain.first(), new int[0], null);
  }

  /** This very state. */
  int[] constant(BitSet state) {
    int[] literals = new int[domain.atomCount()];
    Arrays.setAll(literals, atom -> state.get(atom) ? TRUE : FALSE);
    return literals;
  }

  /** A choice for each action that may be executable in a state. */
  int[] actionsIn(int[] state) {
    int[] actions = new int[domain.actions().size()];
    Arrays.fill(actions, FALSE);
    for (GroundLaw precondition : domain.preconditions()) {
      if (actions[precondition.head()] == FALSE && !readsFalse(precondition, state)) {
        actions[precondition.head()] = choice();
      }
    }
    return actions;
  }

  /** Any successor of a state. There is no answer set if the actions lead to none. */
  int[] step(List<GroundLaw> rules, int[] state, int[] actions) {
    return copy(rules, inputs(state, actions), null);
  }

  /**
   * The least model of some rules of a step, where {@code not} looks at another copy. A constraint
   * derives {@link PlanningDomain#VIOLATION}, so this never rules out an answer set.
   */
  int[] reduct(List<GroundLaw> rules, int[] state, int[] actions, int[] assumed) {
    return copy(rules, inputs(state, actions), assumed);
  }

  /** The positions of the literals that hold in a model. */
  static BitSet trueAmong(int[] literals, BitSet model) {
    BitSet found = new BitSet();
    for (int i = 0; i < literals.length; i++) {
      if (literals[i] > 0 && model.get(literals[i])) {
        found.set(i);
      }
    }
    return found;
  }

  private int[] inputs(int[] state, int[] actions) {
    int[] inputs = Arrays.copyOf(state, domain.goal() + actions.length);
    System.arraycopy(actions, 0, inputs, domain.goal(), actions.length);
    return inputs;
  }

  private int[] copy(List<GroundLaw> rules, int[] inputs, int @Nullable [] assumed) {
    List<GroundLaw> live = new ArrayList<>();
    for (GroundLaw rule : rules) {
      if (!readsFalse(rule, inputs) && (assumed == null || !any(rule.negative(), assumed, TRUE))) {
        live.add(rule);
      }
    }
    int[] literals = new int[domain.atomCount()];
    int[] negated = assumed == null ? literals : assumed;
    BitSet possible = leastModel(live);
    // Until an atom has its literal, 0 stands for one that is open.
    Arrays.setAll(literals, atom -> possible.get(atom) ? 0 : FALSE);
    List<GroundLaw> definite = new ArrayList<>(live);
    definite.removeIf(rule -> !isDefinite(rule, inputs, negated));
    BitSet certain = leastModel(definite);
    for (int atom = possible.nextSetBit(0); atom >= 0; atom = possible.nextSetBit(atom + 1)) {
      literals[atom] = certain.get(atom) ? TRUE : program.addAtom();
    }
    for (GroundLaw rule : live) {
      if (any(rule.positive(), literals, FALSE) || any(rule.negative(), negated, TRUE)) {
        continue;
      }
      if (rule.head() == PlanningDomain.VIOLATION && assumed == null) {
        forbid(body(rule, inputs, literals, negated));
      } else if (literals[rule.head()] != TRUE) {
        derive(literals[rule.head()], body(rule, inputs, literals, negated));
      }
    }
    return literals;
  }

  /** What follows from rules if only their positive atoms count. */
  private BitSet leastModel(List<GroundLaw> rules) {
    BitSet derived = new BitSet();
    List<GroundLaw> waiting = rules;
    for (int before = -1; waiting.size() != before; ) {
      context.check();
      before = waiting.size();
      List<GroundLaw> left = new ArrayList<>();
      for (GroundLaw rule : waiting) {
        if (containsAll(derived, rule.positive())) {
          derived.set(rule.head());
        } else {
          left.add(rule);
        }
      }
      waiting = left;
    }
    return derived;
  }

  private static boolean containsAll(BitSet set, int[] atoms) {
    for (int atom : atoms) {
      if (!set.get(atom)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isDefinite(GroundLaw rule, int[] inputs, int[] negated) {
    for (int input : rule.inputs()) {
      if (literal(input, inputs) != TRUE) {
        return false;
      }
    }
    for (int atom : rule.negative()) {
      if (negated[atom] != FALSE) {
        return false;
      }
    }
    return true;
  }

  private static int[] body(GroundLaw rule, int[] inputs, int[] literals, int[] negated) {
    int[] body = new int[rule.inputs().length + rule.positive().length + rule.negative().length];
    int size = 0;
    for (int input : rule.inputs()) {
      size = append(literal(input, inputs), body, size);
    }
    for (int atom : rule.positive()) {
      size = append(literals[atom], body, size);
    }
    for (int atom : rule.negative()) {
      size = append(-negated[atom], body, size);
    }
    return Arrays.copyOf(body, size);
  }

  private static int append(int literal, int[] body, int size) {
    body[size] = literal;
    return literal == TRUE ? size : size + 1;
  }

  private static boolean readsFalse(GroundLaw rule, int[] inputs) {
    for (int input : rule.inputs()) {
      if (literal(input, inputs) == FALSE) {
        return true;
      }
    }
    return false;
  }

  private static int literal(int input, int[] inputs) {
    return input > 0 ? inputs[input] : -inputs[-input];
  }

  private static boolean any(int[] atoms, int[] literals, int constant) {
    for (int atom : atoms) {
      if (literals[atom] == constant) {
        return true;
      }
    }
    return false;
  }
}
