package io.herbrand.engine.ir;

import io.herbrand.engine.ir.Literal.Atom;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Finds and replaces the atoms of a body in the IR, at any depth. */
public final class Atoms {
  private Atoms() {}

  public static List<Atom> in(List<? extends Literal> body) {
    List<Atom> atoms = new ArrayList<>();
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        atoms.add(atom);
      } else if (literal instanceof Literal.Nested nested) {
        atoms.addAll(in(nested.body()));
      }
    }
    return atoms;
  }

  /** The atoms of the given predicates. */
  public static List<Atom> in(List<? extends Literal> body, Set<Predicate> predicates) {
    List<Atom> atoms = in(body);
    atoms.removeIf(atom -> !predicates.contains(atom.predicate()));
    return atoms;
  }

  /** The atom with a new variable for each call, whose equation goes to {@code definitions}. */
  public static Atom withoutCalls(
      Atom atom, Supplier<Term.Variable> newVariables, List<Literal> definitions) {
    List<Term> arguments = new ArrayList<>(atom.arguments());
    for (int column = 0; column < arguments.size(); column++) {
      if (arguments.get(column) instanceof Term.Call call) {
        arguments.set(column, newVariables.get());
        definitions.add(new Literal.Equal(arguments.get(column), call));
      }
    }
    return new Atom(atom.predicate(), arguments);
  }

  /** The atom with a variable of its own in each column, for rules that copy a predicate. */
  public static Atom open(Predicate predicate) {
    List<Term> variables = new ArrayList<>();
    for (int column = 1; column <= predicate.arity(); column++) {
      variables.add(new Term.Variable("C" + column));
    }
    return new Atom(predicate, variables);
  }

  public static List<Literal> replace(List<Literal> body, UnaryOperator<Atom> replacement) {
    return expand(body, atom -> List.of(replacement.apply(atom)));
  }

  /** Puts any number of literals in the place of each atom. */
  public static List<Literal> expand(List<Literal> body, Function<Atom, List<Literal>> by) {
    List<Literal> result = new ArrayList<>(body.size());
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        result.addAll(by.apply(atom));
      } else if (literal instanceof Literal.Nested nested) {
        result.add(nested.withBody(expand(nested.body(), by)));
      } else {
        result.add(literal);
      }
    }
    return result;
  }
}
