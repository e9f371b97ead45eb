package io.herbrand.storage.value;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.pool.BytePool;
import io.herbrand.storage.pool.LookupBatch;
import io.herbrand.storage.pool.StringPool;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives byte strings their ids in a {@link Dictionary}. A fork inherits those below {@code
 * firstId}, and the rest are its own. What the bytes mean is up to the word's tag, so a symbol and
 * a text may share an id.
 */
final class Interner {
  private final @Nullable Interner parent;
  private final int firstId;
  private final StringPool pool;

  Interner(StringPool pool) {
    this(null, 0, pool);
  }

  private Interner(@Nullable Interner parent, int firstId, StringPool pool) {
    this.parent = parent;
    this.firstId = firstId;
    this.pool = pool;
  }

  Interner fork(MemoryBudget budget) {
    return new Interner(this, firstId + pool.size(), BytePool.onHeap(budget));
  }

  StringPool pool() {
    return pool;
  }

  int intern(byte[] bytes, int from, int length) {
    int hash = BytePool.hash(bytes, from, length);
    int id = findInherited(bytes, from, length, hash);
    return id != StringPool.ABSENT ? id : firstId + pool.add(bytes, from, length, hash);
  }

  /** The ids of the first strings of an array. */
  int[] internAll(byte[][] strings, int count) {
    int[] ids = new int[count];
    if (parent == null) {
      LookupBatch lookups = new LookupBatch(strings, count);
      pool.addAll(lookups);
      Arrays.setAll(ids, lookups::entry);
    } else {
      Arrays.setAll(ids, i -> intern(strings[i], 0, strings[i].length));
    }
    return ids;
  }

  private int find(byte[] bytes, int from, int length, int hash) {
    int inherited = findInherited(bytes, from, length, hash);
    if (inherited != StringPool.ABSENT) {
      return inherited;
    }
    int entry = pool.find(bytes, from, length, hash);
    return entry == StringPool.ABSENT ? entry : firstId + entry;
  }

  private int findInherited(byte[] bytes, int from, int length, int hash) {
    int id = parent == null ? StringPool.ABSENT : parent.find(bytes, from, length, hash);
    // What the parent has added since the fork has ids that mean something else here.
    return id < firstId ? id : StringPool.ABSENT;
  }

  /** Whether an id means the same here as in this interner's ancestor, or in itself. */
  boolean shares(int id, Interner ancestor) {
    if (this == ancestor) {
      return true;
    }
    return parent != null && id < firstId && parent.shares(id, ancestor);
  }

  boolean inherits(int id) {
    return id < firstId;
  }

  int length(int id) {
    Interner owner = owner(id);
    return owner.pool.length(id - owner.firstId);
  }

  long longAt(int id, int index) {
    Interner owner = owner(id);
    return owner.pool.longAt(id - owner.firstId, index);
  }

  byte[] bytes(int id) {
    Interner owner = owner(id);
    return owner.pool.bytes(id - owner.firstId);
  }

  int compare(int leftId, int rightId) {
    Interner left = owner(leftId);
    Interner right = owner(rightId);
    int leftEntry = leftId - left.firstId;
    int rightEntry = rightId - right.firstId;
    if (left.pool instanceof BytePool leftPool && right.pool instanceof BytePool rightPool) {
      return leftPool.compare(leftEntry, rightPool, rightEntry);
    }
    return compare(left.pool.view(leftEntry), right.pool.view(rightEntry));
  }

  private static int compare(ByteBuffer left, ByteBuffer right) {
    Polling.beforeSteps(Math.min(left.limit(), right.limit()));
    int at = left.mismatch(right);
    return at >= 0 && at < Math.min(left.limit(), right.limit())
        ? Byte.compareUnsigned(left.get(at), right.get(at))
        : Integer.compare(left.limit(), right.limit());
  }

  private Interner owner(int id) {
    return parent != null && id < firstId ? parent.owner(id) : this;
  }
}
