package io.herbrand.engine.eval.recovery;

import io.herbrand.engine.analysis.UnusedValues;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Substitution;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What the readers of a failed rule require of its solutions, for {@link PushConditions}. A
 * solution that cannot be extended to one of these literals changes no answer. That stays true if
 * any of them is left out.
 *
 * @param literals deterministic atoms, equalities, tests and semi-joins
 */
record ReaderConditions(List<Literal> literals) {
  static final ReaderConditions NONE = new ReaderConditions(List.of());

  ReaderConditions and(List<Literal> more) {
    List<Literal> all = new ArrayList<>(literals);
    all.addAll(more);
    return new ReaderConditions(all);
  }

  /**
   * Those that hold within a nested literal. To drop a row from an outer join may add one of NULLs,
   * so its outputs take conditions only if one of them rejects that row.
   */
  ReaderConditions within(Literal.Nested nested) {
    if (!(nested instanceof Literal.Outer)
        || literals.stream().anyMatch(literal -> rejectsNulls(literal, nested.outputs()))) {
      return this;
    }
    return new ReaderConditions(
        literals.stream().filter(literal -> !mentions(literal, nested.outputs())).toList());
  }

  /** The conditions on an atom, in the variables of a rule that has this head. */
  ReaderConditions atHead(Atom atom, Atom head, Supplier<Variable> newVariables) {
    Map<Variable, Term> columns = new HashMap<>();
    List<Literal> equalities = new ArrayList<>();
    for (int column = 0; column < atom.arguments().size(); column++) {
      Term own = head.arguments().get(column);
      Term given = atom.arguments().get(column);
      Term other = given instanceof Variable variable ? columns.putIfAbsent(variable, own) : given;
      if (other != null) {
        equalities.add(new Literal.Equal(own, other));
      }
    }
    return new ReaderConditions(
            Substitution.renaming(literals, columns, newVariables).applyToBody(literals))
        .and(equalities);
  }

  /**
   * Semi-joins that a body can add. Those on its stored columns come apart from those that also
   * need computed ones, as they are to guard the computing.
   */
  List<Literal> guardsFor(List<Literal> body, Supplier<Variable> newVariables) {
    Set<Variable> all = Variables.ofBody(body);
    Set<Variable> stored = Variables.ofBody(Atoms.in(body));
    stored.retainAll(all);
    Set<Literal.Exists> guards = new LinkedHashSet<>(semiJoinsOn(stored));
    guards.addAll(semiJoinsOn(all));
    List<Literal> renamed = new ArrayList<>();
    for (Literal.Exists guard : guards) {
      Map<Variable, Term> inputs = new HashMap<>();
      guard.inputs().forEach(input -> inputs.put(input, input));
      renamed.add(Substitution.renaming(guard.body(), inputs, newVariables).apply(guard));
    }
    return renamed;
  }

  /** One for each group of literals that other variables than these connect. */
  private List<Literal.Exists> semiJoinsOn(Set<Variable> known) {
    List<Literal> rest = new ArrayList<>(UnusedValues.drop(solvableFrom(known), known));
    List<Literal.Exists> semiJoins = new ArrayList<>();
    while (!rest.isEmpty()) {
      List<Literal> part = new ArrayList<>(List.of(rest.remove(0)));
      for (int i = 0; i < part.size(); i++) {
        Set<Variable> links = Variables.of(part.get(i));
        links.removeAll(known);
        if (!links.isEmpty()) {
          rest.stream().filter(literal -> mentions(literal, links)).forEach(part::add);
          rest.removeIf(literal -> mentions(literal, links));
        }
      }
      Set<Variable> inputs = Variables.ofBody(part);
      inputs.retainAll(known);
      if (!inputs.isEmpty() || Atoms.in(part).isEmpty()) {
        semiJoins.add(new Literal.Exists(false, List.copyOf(inputs), part));
      }
    }
    return semiJoins;
  }

  private List<Literal> solvableFrom(Set<Variable> known) {
    Set<Variable> bound = new HashSet<>(known);
    List<Literal> solvable = new ArrayList<>();
    List<Literal> waiting = literals;
    int before;
    do {
      before = solvable.size();
      List<Literal> left = new ArrayList<>();
      for (Literal literal : waiting) {
        if (Variables.isReady(literal, bound)) {
          solvable.add(literal);
          bound.addAll(Variables.of(literal));
        } else {
          left.add(literal);
        }
      }
      waiting = left;
    } while (solvable.size() > before);
    return solvable;
  }

  private static boolean rejectsNulls(Literal literal, List<Variable> variables) {
    return literal instanceof Literal.Test test
        && test.condition() instanceof Term.Call call
        && call.operator() instanceof Builtin operator
        && (operator.isComparison() || operator == Builtin.IS_NOT_NULL)
        && !Collections.disjoint(call.arguments(), variables);
  }

  private static boolean mentions(Literal literal, Collection<Variable> variables) {
    return !Collections.disjoint(Variables.of(literal), variables);
  }
}
