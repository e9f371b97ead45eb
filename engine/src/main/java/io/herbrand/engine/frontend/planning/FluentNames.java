package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.StringJoiner;

/** Writes ground fluents and actions as the user would. */
record FluentNames(ValueNotation notation, Dictionary dictionary) {
  /** The instance of an atom whose arguments begin a row. */
  String of(Atom atom, Relation rows, int row) {
    StringJoiner arguments = new StringJoiner(",", "(", ")").setEmptyValue("");
    for (int column = 0; column < atom.arguments().size(); column++) {
      arguments.add(write(word(rows, row, column)));
    }
    return atom.predicate() + arguments;
  }

  String write(long word) {
    return notation.write(word, dictionary);
  }

  static long word(Relation rows, int row, int column) {
    long[] word = new long[1];
    rows.read(column, row, 1, word);
    return word[0];
  }
}
