package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds where a rule can derive a row twice, and where such duplicates change an answer. */
public final class DuplicateAnalysis {
  private DuplicateAnalysis() {}

  /**
   * Whether no two solutions of the body agree on all of the {@code key} variables. It takes the
   * rows of set predicates to be distinct.
   */
  public static boolean areImpossible(List<Literal> body, Set<Variable> key) {
    for (Literal literal : body) {
      if (literal instanceof Literal.Outer
          || literal instanceof Literal.Generate
          || (literal instanceof Atom atom
              && !(atom.predicate().isSet() && key.containsAll(Variables.of(atom))))
          || (literal instanceof Literal.Aggregate aggregate
              && !key.containsAll(aggregate.groups()))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the rule derives no row twice. */
  public static boolean areImpossible(Rule rule) {
    return areImpossible(rule.body(), plainVariables(rule.head().arguments()));
  }

  /** The terms that are variables. Others may map two values to one, so they tell no rows apart. */
  public static Set<Variable> plainVariables(List<Term> terms) {
    Set<Variable> variables = new LinkedHashSet<>();
    for (Term term : terms) {
      if (term instanceof Variable variable) {
        variables.add(variable);
      }
    }
    return variables;
  }

  /** Whether the terms are variables, and no two the same. */
  public static boolean areDistinctVariables(List<Term> terms) {
    return plainVariables(terms).size() == terms.size();
  }

  /** The atom that is all of a rule's body, if each of its rows is a solution. Else null. */
  public static @Nullable Atom copiedBy(Rule rule) {
    return rule.body().size() == 1
            && rule.body().get(0) instanceof Atom atom
            && areDistinctVariables(atom.arguments())
        ? atom
        : null;
  }

  /** Whether duplicates count in the body of a rule. Each one has a draw of its own. */
  public static boolean countIn(Rule rule) {
    return rule.head().predicate().isBag() || !Effects.isDeterministic(rule);
  }

  /** Whether duplicates count in a nested body, given whether they do in the body around it. */
  public static boolean countIn(Literal.Nested nested, boolean countOutside) {
    boolean inResult =
        nested instanceof Literal.Aggregate aggregate
            ? aggregate.countsDuplicates()
            : nested instanceof Literal.Outer && countOutside;
    return inResult || !Effects.isDeterministic(nested);
  }
}
