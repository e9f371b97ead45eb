package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The bytes that one piece of work may hold. A structure reserves before it allocates. */
public final class MemoryBudget {
  private final long limitBytes;
  private final @Nullable MemoryBudget parent;
  private volatile @Nullable MemoryLedger ledger;
  private final AtomicLong usedBytes = new AtomicLong();

  public MemoryBudget(long limitBytes) {
    this(limitBytes, null, null);
  }

  /** One whose limit holds for it and the ledger's other budgets together. */
  MemoryBudget(long limitBytes, MemoryLedger ledger) {
    this(limitBytes, null, ledger);
  }

  private MemoryBudget(
      long limitBytes, @Nullable MemoryBudget parent, @Nullable MemoryLedger ledger) {
    this.limitBytes = limitBytes;
    this.parent = parent;
    this.ledger = ledger;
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
    MemoryLedger shared = ledger;
    if (parent != null) {
      parent.reserve(bytes);
    } else if (shared != null) {
      shared.reserve(bytes, limitBytes);
    }
    if (usedBytes.addAndGet(bytes) > limitBytes && bytes > 0) {
      release(bytes);
      throw usedUp(limitBytes);
    }
  }

  static HerbrandException usedUp(long limitBytes) {
    return new HerbrandException(
        ErrorCode.OUT_OF_MEMORY, "the memory budget of " + (limitBytes >> 20) + " MB is used up");
  }

  public void release(long bytes) {
    usedBytes.addAndGet(-bytes);
    MemoryLedger shared = ledger;
    if (parent != null) {
      parent.release(bytes);
    } else if (shared != null) {
      shared.release(bytes);
    }
  }

  /** Stops counting towards its statement, and gives the bytes that it holds. */
  long leaveLedger() {
    ledger = null;
    return usedBytes.get();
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
