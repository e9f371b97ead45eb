package io.herbrand.storage.relation;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An append-only relation on the heap, charged to a budget. It is a list of blocks, so that it
 * grows without copying and can take over the rows of another without touching them.
 */
public final class Rows implements Relation {
  private static final int FIRST_BLOCK_ROWS = 4;

  private final int arity;
  private final MemoryBudget budget;
  private RowBlock[] blocks = new RowBlock[1];

  /** By block: the number of rows before it. */
  private int[] starts = new int[1];

  private int blockCount;

  /** The last block, if rows can be added to it. */
  private @Nullable PlainBlock open;

  private int size;

  public Rows(int arity, MemoryBudget budget) {
    this.arity = arity;
    this.budget = budget;
  }

  /** The row numbers 0, 1, 2, ... */
  public static int[] numbers(int count) {
    int[] rows = new int[count];
    for (int row = 0; row < count; row++) {
      rows[row] = row;
    }
    return rows;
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
      int start = from + done - starts[index];
      int length = Math.min(count - done, blocks[index].size() - start);
      blocks[index].read(column, start, length, into, done);
      done += length;
    }
  }

  public void add(long[] row) {
    PlainBlock block = blockWithRoom(1);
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
      PlainBlock block = blockWithRoom(count - done);
      int length = Math.min(count - done, block.room());
      for (int column = 0; column < arity; column++) {
        block.columns[column].write(block.size, columns[column], rows, done, length);
      }
      block.size += length;
      size += length;
      done += length;
    }
  }

  /** Adds the rows of a bundle that has some, by keeping it. */
  public void add(Bundle bundle) {
    append(bundle);
  }

  /** Moves all rows of {@code other}, which must share our budget, to our end. */
  public void takeAll(Rows other) {
    if (other.size == 0) {
      return;
    }
    PlainBlock spare = other.open;
    for (int index = 0; index < other.blockCount - (spare == null ? 0 : 1); index++) {
      append(other.blocks[index]);
    }
    Arrays.fill(other.blocks, 0, other.blockCount, null);
    other.blockCount = 0;
    other.open = null;
    other.size = 0;
    if (spare != null) {
      // The other keeps its open block: a fixpoint of many small rounds allocates nothing.
      copy(spare);
      spare.size = 0;
      other.append(spare);
      other.open = spare;
    }
  }

  private void copy(PlainBlock source) {
    int done = 0;
    while (done < source.size) {
      PlainBlock block = blockWithRoom(source.size - done);
      int length = Math.min(source.size - done, block.room());
      for (int column = 0; column < arity; column++) {
        block.columns[column].copyFrom(source.columns[column], done, block.size, length);
      }
      block.size += length;
      size += length;
      done += length;
    }
  }

  /** The last block, with room for at least one of the {@code wanted} rows. */
  private PlainBlock blockWithRoom(int wanted) {
    checkedSize((long) size + wanted);
    PlainBlock last = open;
    if (last == null || last.size == PlainBlock.MAX_ROWS) {
      last = new PlainBlock(arity, last == null ? FIRST_BLOCK_ROWS : PlainBlock.MAX_ROWS, budget);
      append(last);
      open = last;
    }
    last.grow(wanted);
    return last;
  }

  private void append(RowBlock block) {
    checkedSize((long) size + block.size());
    if (open != null && open.size == 0) {
      open.release();
      blockCount--;
    }
    if (blockCount == blocks.length) {
      blocks = Arrays.copyOf(blocks, 2 * blockCount);
      starts = Arrays.copyOf(starts, 2 * blockCount);
    }
    blocks[blockCount] = block;
    starts[blockCount++] = size;
    size += block.size();
    open = null;
  }

  /** Fails if no relation can hold so many rows. */
  public static int checkedSize(long rows) {
    if (rows > Integer.MAX_VALUE) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "a relation cannot hold more than 2,147,483,647 rows");
    }
    return (int) rows;
  }

  private int blockOf(int row) {
    int last = blockCount - 1;
    // A fixpoint mostly reads what it has just written.
    if (last <= 0 || starts[last] <= row) {
      return Math.max(last, 0);
    }
    int found = Arrays.binarySearch(starts, 0, last, row);
    return found >= 0 ? found : -found - 2;
  }
}
