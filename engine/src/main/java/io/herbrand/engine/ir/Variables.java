package io.herbrand.engine.ir;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the variables of terms and literals, in the order of their first occurrence. */
public final class Variables {
  private Variables() {}

  public static Set<Variable> of(Term term) {
    return ofTerms(List.of(term));
  }

  /** The variables that the enclosing body sees: of a nested literal, its inputs and outputs. */
  public static Set<Variable> of(Literal literal) {
    return ofTerms(terms(literal));
  }

  public static Set<Variable> ofTerms(List<? extends Term> terms) {
    List<Variable> found = new ArrayList<>();
    for (Term term : terms) {
      collect(term, found);
    }
    return new LinkedHashSet<>(found);
  }

  public static Set<Variable> ofBody(List<? extends Literal> body) {
    return new LinkedHashSet<>(occurrences(body));
  }

  /** Every occurrence of a variable in the literals, as the enclosing body sees them. */
  public static List<Variable> occurrences(List<? extends Literal> body) {
    Polling.check();
    List<Variable> found = new ArrayList<>();
    for (Literal literal : body) {
      for (Term term : terms(literal)) {
        collect(term, found);
      }
    }
    return found;
  }

  /** The variables whose values matter in a body: those that occur twice, and the visible ones. */
  public static Set<Variable> used(List<Literal> body, Set<Variable> visible) {
    Set<Variable> used = new HashSet<>(visible);
    Set<Variable> seen = new HashSet<>();
    for (Variable variable : occurrences(body)) {
      if (!seen.add(variable)) {
        used.add(variable);
      }
    }
    return used;
  }

  /** The variables of a nested body that the rest of the rule sees. */
  public static Set<Variable> visibleIn(Literal.Nested nested) {
    Set<Variable> visible = readFromBody(nested);
    visible.addAll(nested.inputs());
    return visible;
  }

  /** The variables that a nested literal reads from the solutions of its body. */
  public static Set<Variable> readFromBody(Literal.Nested nested) {
    if (!(nested instanceof Literal.Aggregate aggregate)) {
      return new LinkedHashSet<>(nested.outputs());
    }
    Set<Variable> read = new LinkedHashSet<>(aggregate.groups());
    for (AggregateCall call : aggregate.calls()) {
      read.addAll(ofTerms(call.terms()));
    }
    return read;
  }

  /** The terms of a literal that the enclosing body sees. */
  public static List<Term> terms(Literal literal) {
    if (literal instanceof Literal.Atom atom) {
      return atom.arguments();
    }
    if (literal instanceof Literal.Equal equal) {
      return List.of(equal.left(), equal.right());
    }
    if (literal instanceof Literal.Test test) {
      return List.of(test.condition());
    }
    List<Term> terms =
        new ArrayList<>(
            literal instanceof Literal.Nested nested
                ? nested.inputs()
                : ((Literal.Generate) literal).arguments());
    terms.addAll(literal.outputs());
    return terms;
  }

  /** Whether a literal can be evaluated once these variables are bound. */
  public static boolean isReady(Literal literal, Set<Variable> bound) {
    if (literal instanceof Literal.Equal equal
        && equal.left() instanceof Variable
        && equal.right() instanceof Variable) {
      return bound.contains(equal.left()) || bound.contains(equal.right());
    }
    return literal instanceof Literal.Atom || bound.containsAll(ofTerms(needsOf(literal)));
  }

  /** The terms whose variables must be bound before a literal that is no atom. */
  public static List<? extends Term> needsOf(Literal literal) {
    if (literal instanceof Literal.Equal equal && equal.left() instanceof Variable) {
      return List.of(equal.right());
    } else if (literal instanceof Literal.Equal equal && equal.right() instanceof Variable) {
      return List.of(equal.left());
    } else if (literal instanceof Literal.Generate generate) {
      return generate.arguments();
    }
    return literal instanceof Literal.Nested nested ? nested.inputs() : terms(literal);
  }

  private static void collect(Term term, List<Variable> found) {
    if (term instanceof Variable variable) {
      found.add(variable);
    } else if (term instanceof Term.Call call) {
      for (Term argument : call.arguments()) {
        collect(argument, found);
      }
    }
  }
}
