package io.herbrand.sql.link;

import io.herbrand.storage.relation.Relation;

/** A relation with the number of each row as one more column. */
record NumberedRows(Relation rows) implements Relation {
  @Override
  public int arity() {
    return rows.arity() + 1;
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    if (column < rows.arity()) {
      rows.read(column, from, count, into);
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = (long) from + i;
      }
    }
  }
}
