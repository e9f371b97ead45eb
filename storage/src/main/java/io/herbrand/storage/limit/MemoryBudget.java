package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The bytes that one piece of work may hold. A structure reserves before it allocates. */
public final class MemoryBudget {
  private final long limitBytes;
  private final @Nullable MemoryBudget parent;
  private final MemoryPool.@Nullable Charge charge;
  private final AtomicLong usedBytes = new AtomicLong();

  public MemoryBudget(long limitBytes) {
    this(limitBytes, null, null);
  }

  /** One that also draws on a pool. */
  MemoryBudget(long limitBytes, MemoryPool.Charge charge) {
    this(limitBytes, null, charge);
  }

  private MemoryBudget(
      long limitBytes, @Nullable MemoryBudget parent, MemoryPool.@Nullable Charge charge) {
    this.limitBytes = limitBytes;
    this.parent = parent;
    this.charge = charge;
  }

  /** Two thirds of the heap, which leaves the collector room to work. */
  public static long defaultLimitBytes() {
    return Runtime.getRuntime().maxMemory() / 3 * 2;
  }

  public static MemoryBudget unlimited() {
    return new MemoryBudget(Long.MAX_VALUE);
  }

  /** An account within this budget, for structures that are dropped together. */
  public MemoryBudget account() {
    return new MemoryBudget(Long.MAX_VALUE, this, null);
  }

  /**
   * Takes bytes from the budget, or fails with {@link ErrorCode#OUT_OF_MEMORY} and takes none. A
   * negative number gives bytes back.
   */
  public void reserve(long bytes) {
    if (parent != null) {
      parent.reserve(bytes);
    }
    if (usedBytes.addAndGet(bytes) > limitBytes && bytes > 0) {
      usedBytes.addAndGet(-bytes);
      throw new HerbrandException(
          ErrorCode.OUT_OF_MEMORY, "the memory budget of " + (limitBytes >> 20) + " MB is used up");
    }
    if (charge != null) {
      try {
        charge.add(bytes);
      } catch (HerbrandException e) {
        usedBytes.addAndGet(-bytes);
        throw e;
      }
    }
  }

  public void release(long bytes) {
    usedBytes.addAndGet(-bytes);
    if (parent != null) {
      parent.release(bytes);
    }
    if (charge != null) {
      charge.add(-bytes);
    }
  }

  /** Gives back all that was reserved through this account. */
  public void releaseAll() {
    release(usedBytes.get());
  }

  public long usedBytes() {
    return usedBytes.get();
  }

  public long limitBytes() {
    return parent == null ? limitBytes : parent.limitBytes();
  }
}
