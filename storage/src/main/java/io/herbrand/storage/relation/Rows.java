package io.herbrand.storage.relation;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import java.util.ArrayList;
import java.util.List;

/**
 * An append-only relation on the heap, charged to a budget. It is a list of blocks, so that it
 * grows without copying and can take over the rows of another without touching them.
 */
public final class Rows implements Relation {
  private static final int BLOCK_ROWS = 1 << 14;
  private static final int FIRST_BLOCK_ROWS = 4;

  private final int arity;
  private final MemoryBudget budget;
  private final List<Block> blocks = new ArrayList<>();
  private int size;

  private static final class Block {
    final WordArray[] columns;
    int firstRow;
    int size;
    int capacity;

    Block(int arity, int firstRow, int capacity, MemoryBudget budget) {
      this.columns = new WordArray[arity];
      this.firstRow = firstRow;
      this.capacity = capacity;
      for (int column = 0; column < arity; column++) {
        columns[column] = new WordArray(capacity, budget);
      }
    }
  }

  public Rows(int arity, MemoryBudget budget) {
    this.arity = arity;
    this.budget = budget;
  }

  @Override
  public int arity() {
    return arity;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    int done = 0;
    for (int index = blockOf(from); done < count; index++) {
      Block block = blocks.get(index);
      int start = from + done - block.firstRow;
      int length = Math.min(count - done, block.size - start);
      block.columns[column].read(start, length, into, done);
      done += length;
    }
  }

  public void add(long[] row) {
    Block block = blockWithRoom(1);
    for (int column = 0; column < arity; column++) {
      block.columns[column].set(block.size, row[column]);
    }
    block.size++;
    size++;
  }

  /** Adds the rows {@code rows[0..count)} of a batch of columns. */
  public void add(long[][] columns, int[] rows, int count) {
    int done = 0;
    while (done < count) {
      Block block = blockWithRoom(count - done);
      int length = Math.min(count - done, block.capacity - block.size);
      for (int column = 0; column < arity; column++) {
        block.columns[column].write(block.size, columns[column], rows, done, length);
      }
      block.size += length;
      size += length;
      done += length;
    }
  }

  /** Moves all rows of {@code other}, which must share our budget, to our end in any order. */
  public void takeAll(Rows other) {
    checkRoom(other.size);
    Block spare = null;
    for (Block block : other.blocks) {
      if (block.size == BLOCK_ROWS || spare != null) {
        block.firstRow = size;
        blocks.add(block);
        size += block.size;
      } else {
        copy(block);
        spare = block;
      }
    }
    other.blocks.clear();
    other.size = 0;
    if (spare != null) {
      // The other keeps its part-filled block: a fixpoint of many small rounds allocates nothing.
      spare.firstRow = 0;
      spare.size = 0;
      other.blocks.add(spare);
    }
  }

  private void copy(Block source) {
    int done = 0;
    while (done < source.size) {
      Block block = blockWithRoom(source.size - done);
      int length = Math.min(source.size - done, block.capacity - block.size);
      for (int column = 0; column < arity; column++) {
        block.columns[column].copyFrom(source.columns[column], done, block.size, length);
      }
      block.size += length;
      size += length;
      done += length;
    }
  }

  /** The last block, with room for at least one of the {@code wanted} rows. */
  private Block blockWithRoom(int wanted) {
    checkRoom(wanted);
    Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
    if (last == null || last.size == BLOCK_ROWS) {
      last = new Block(arity, size, last == null ? FIRST_BLOCK_ROWS : BLOCK_ROWS, budget);
      blocks.add(last);
    }
    if (wanted > last.capacity - last.size && last.capacity < BLOCK_ROWS) {
      int capacity = Math.min(BLOCK_ROWS, Math.max(2 * last.capacity, last.size + wanted));
      for (WordArray column : last.columns) {
        column.resize(capacity);
      }
      last.capacity = capacity;
    }
    return last;
  }

  private void checkRoom(int wanted) {
    if (wanted > Integer.MAX_VALUE - size) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "a relation cannot hold more than 2,147,483,647 rows");
    }
  }

  private int blockOf(int row) {
    int low = 0;
    int high = blocks.size() - 1;
    // A fixpoint mostly reads what it has just written.
    if (high > 0 && blocks.get(high).firstRow <= row) {
      return high;
    }
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (blocks.get(middle).firstRow <= row) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
