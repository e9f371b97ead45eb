package io.herbrand.storage.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The budgets that the parts of one statement have open. A limit holds for their sum. */
final class MemoryLedger {
  private final AtomicLong usedBytes = new AtomicLong();
  private final List<MemoryBudget> budgets = new ArrayList<>();
  private volatile MemoryPool.@Nullable Claim claim;

  synchronized MemoryBudget open(long limitBytes) {
    MemoryBudget budget = new MemoryBudget(limitBytes, this);
    budgets.add(budget);
    return budget;
  }

  synchronized int openBudgets() {
    return budgets.size();
  }

  /** Closes all but the first {@code count} budgets, and gives the bytes that they held. */
  synchronized long closeAfter(int count) {
    long held = 0;
    while (budgets.size() > count) {
      held += budgets.remove(budgets.size() - 1).leaveLedger();
    }
    release(held);
    return held;
  }

  synchronized void drawOn(MemoryPool.Claim pooled) {
    closeAfter(0);
    claim = pooled;
  }

  /** Takes bytes, or fails and takes none. */
  void reserve(long bytes, long limitBytes) {
    try {
      if (usedBytes.addAndGet(bytes) > limitBytes && bytes > 0) {
        throw MemoryBudget.usedUp(limitBytes);
      }
      MemoryPool.Claim pooled = claim;
      if (pooled != null) {
        pooled.reserve(bytes);
      }
    } catch (RuntimeException e) {
      usedBytes.addAndGet(-bytes);
      throw e;
    }
  }

  void release(long bytes) {
    reserve(-bytes, Long.MAX_VALUE);
  }
}
