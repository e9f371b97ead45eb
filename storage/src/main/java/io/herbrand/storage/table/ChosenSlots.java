package io.herbrand.storage.table;

import io.herbrand.storage.relation.Relation;

/** The rows in some slots of a table, read in place. */
record ChosenSlots(TableSlots stored, int[] slots) implements Relation {
  @Override
  public int arity() {
    return stored.arity();
  }

  @Override
  public int size() {
    return slots.length;
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    for (int row = 0; row < count; row++) {
      stored.read(column, slots[from + row], 1, into, row);
    }
  }
}
