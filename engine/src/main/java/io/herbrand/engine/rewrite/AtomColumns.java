package io.herbrand.engine.rewrite;

import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.List;

/** Picks columns of atoms, for the passes that give a predicate a narrower copy. */
final class AtomColumns {
  private AtomColumns() {}

  static List<Term> pick(Atom atom, List<Integer> columns) {
    List<Term> terms = new ArrayList<>();
    for (int column : columns) {
      terms.add(atom.arguments().get(column));
    }
    return terms;
  }

  /** An atom of {@code predicate} with these columns of {@code atom}. */
  static Atom project(Atom atom, List<Integer> columns, Predicate predicate) {
    return new Atom(predicate, pick(atom, columns));
  }

  static List<Integer> others(Predicate predicate, List<Integer> columns) {
    List<Integer> others = new ArrayList<>();
    for (int column = 0; column < predicate.arity(); column++) {
      if (!columns.contains(column)) {
        others.add(column);
      }
    }
    return others;
  }
}
