package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;

/** Writes ground fluents and actions as the user would. */
record FluentNames(ValueNotation notation, Dictionary dictionary) {
  /** The instance of an atom whose arguments begin a row. */
  String of(Atom atom, Relation rows, int row) {
    return notation.atom(atom.predicate(), atom.arguments().size(), rows, row, dictionary);
  }
}
