package io.herbrand.engine.ir;

import io.herbrand.engine.ir.Literal.Atom;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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
    List<Atom> atoms = new ArrayList<>();
    for (Atom atom : in(body)) {
      if (predicates.contains(atom.predicate())) {
        atoms.add(atom);
      }
    }
    return atoms;
  }

  public static List<Literal> replace(List<Literal> body, UnaryOperator<Atom> replacement) {
    List<Literal> result = new ArrayList<>(body.size());
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        result.add(replacement.apply(atom));
      } else if (literal instanceof Literal.Nested nested) {
        result.add(nested.withBody(replace(nested.body(), replacement)));
      } else {
        result.add(literal);
      }
    }
    return result;
  }
}
