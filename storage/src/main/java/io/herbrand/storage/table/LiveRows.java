package io.herbrand.storage.table;

import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Tombstones;
import java.util.Objects;

/**
 * The rows of a table as queries read them, which are those of its live slots. The number of the
 * slot may follow as one more column.
 *
 * @param skipped how many of the first live rows are left out
 */
record LiveRows(TableSlots slots, Tombstones dead, int arity, int skipped) implements Relation {
  @Override
  public int size() {
    return slots.size() - dead.count() - skipped;
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    Objects.checkFromIndexSize(from, count, size());
    int slot = count == 0 ? 0 : dead.slotOf(skipped + from);
    int done = 0;
    while (done < count) {
      if (dead.isDead(slot)) {
        slot += dead.runLength(slot, slots.size() - slot);
      }
      int length = dead.count() == 0 ? count : dead.runLength(slot, count - done);
      if (column < slots.arity()) {
        slots.read(column, slot, length, into, done);
      } else {
        number(slot, length, into, done);
      }
      slot += length;
      done += length;
    }
  }

  private static void number(int firstSlot, int count, long[] into, int at) {
    for (int i = 0; i < count; i++) {
      into[at + i] = (long) firstSlot + i;
    }
  }
}
