package io.herbrand.cli.rules;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.nio.charset.StandardCharsets;

/** The distinct rows of a relation in ascending order, with the text of each value. */
final class SortedAtoms {
  private final Relation relation;
  private final RankedColumn[] columns;
  private final byte[][][] texts;
  private final int[] order;
  private int size;

  SortedAtoms(Relation relation, Dictionary dictionary, ValueNotation notation) {
    this.relation = relation;
    columns = new RankedColumn[relation.arity()];
    texts = new byte[columns.length][][];
    int[] rows = Rows.numbers(relation.size());
    for (int i = columns.length - 1; i >= 0; i--) {
      columns[i] = new RankedColumn(relation, i, dictionary);
      rows = columns[i].sort(rows);
      texts[i] = new byte[columns[i].distinct()][];
      for (int rank = 0; rank < texts[i].length; rank++) {
        String text = notation.write(columns[i].word(rank), dictionary);
        texts[i][rank] = text.getBytes(StandardCharsets.UTF_8);
      }
    }
    order = rows;
    // A predicate's facts come back as they were written, repetitions included.
    for (int row : rows) {
      if (size == 0 || !areEqual(order[size - 1], row)) {
        order[size++] = row;
      }
    }
  }

  int size() {
    return size;
  }

  int arity() {
    return columns.length;
  }

  boolean holds(int position, Interpretation interpretation) {
    return interpretation.holds(relation, order[position]);
  }

  byte[] text(int position, int column) {
    return texts[column][columns[column].rank(order[position])];
  }

  private boolean areEqual(int one, int other) {
    for (RankedColumn column : columns) {
      if (column.rank(one) != column.rank(other)) {
        return false;
      }
    }
    return true;
  }
}
