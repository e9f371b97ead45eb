package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts the bytes that a piece of work holds, against a limit. A structure reserves before it
 * allocates. Budgets form a tree: what an {@linkplain #account account} holds, its parent holds
 * too.
 */
public sealed class MemoryBudget permits MemoryPool.Claim {
  private final long limitBytes;
  private final AtomicLong usedBytes = new AtomicLong();
  private volatile @Nullable MemoryBudget parent;

  /** A budget that is part of no other. A statement takes its own from its {@link RunContext}. */
  public MemoryBudget(long limitBytes) {
    this(limitBytes, null);
  }

  MemoryBudget(long limitBytes, @Nullable MemoryBudget parent) {
    this.limitBytes = limitBytes;
    this.parent = parent;
  }

  /** For the facts in a program's files, which {@code -memory} leaves out but the heap limits. */
  public static MemoryBudget forFacts() {
    return new MemoryBudget(RunLimits.defaults().memoryBytes());
  }

  public static MemoryBudget unlimited() {
    return new MemoryBudget(Long.MAX_VALUE);
  }

  /** An account within this budget, for structures that are dropped together. */
  public MemoryBudget account() {
    return new MemoryBudget(limitBytes, this);
  }

  /**
   * Takes bytes from the budget, or fails with {@link ErrorCode#OUT_OF_MEMORY} and takes none. A
   * negative number gives bytes back.
   */
  public void reserve(long bytes) {
    try {
      if (usedBytes.addAndGet(bytes) > limitBytes && bytes > 0) {
        throw new HerbrandException(
            ErrorCode.OUT_OF_MEMORY,
            "the memory budget of " + (limitBytes >> 20) + " MB is used up");
      }
      MemoryBudget above = parent;
      if (above != null) {
        above.reserve(bytes);
      }
    } catch (RuntimeException e) {
      usedBytes.addAndGet(-bytes);
      throw e;
    }
  }

  public void release(long bytes) {
    usedBytes.addAndGet(-bytes);
    MemoryBudget above = parent;
    if (above != null) {
      above.release(bytes);
    }
  }

  /** Gives back all that was reserved through this account. */
  public void releaseAll() {
    release(usedBytes.get());
  }

  /** Stops counting towards its parent, whatever it reserves or releases afterwards. */
  void detach() {
    MemoryBudget above = parent;
    parent = null;
    if (above != null) {
      above.release(usedBytes.get());
    }
  }

  @Nullable MemoryBudget parent() {
    return parent;
  }

  public long usedBytes() {
    return usedBytes.get();
  }

  public long limitBytes() {
    return limitBytes;
  }
}
