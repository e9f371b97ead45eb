package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A limit on the sum of what several pieces of work hold. When it is reached, the one that holds
 * most fails, whichever asked last: so a runaway query cannot make a modest one fail.
 */
public final class MemoryPool {
  private static final int MIN_BUDGETS_TO_SWEEP = 64;

  private final long limitBytes;
  private final AtomicLong usedBytes = new AtomicLong();
  private final Set<Claim> claims = ConcurrentHashMap.newKeySet();

  public MemoryPool(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /**
   * Makes the {@linkplain Cancellation#newBudget budgets} of a piece of work draw on this pool.
   *
   * @param onEviction drops what the work still holds once it has stopped running, such as an
   *     unread result. It is called on another work's thread, and must not wait.
   */
  public Claim claim(Cancellation work, Runnable onEviction) {
    Claim claim = new Claim(work, onEviction);
    claims.add(claim);
    work.drawOn(claim);
    return claim;
  }

  public long usedBytes() {
    return usedBytes.get();
  }

  /** An evicted claim stops counting at once, though its work takes a batch to notice. */
  private synchronized void relieve(Claim asking) {
    claims.forEach(Claim::sweep);
    while (usedBytes.get() > limitBytes) {
      Claim largest = asking;
      for (Claim claim : claims) {
        largest = claim.heldBytes() > largest.heldBytes() ? claim : largest;
      }
      largest.close();
      largest.work.stop(this::exhausted);
      if (largest == asking) {
        throw exhausted();
      }
      largest.onEviction.run();
    }
  }

  private HerbrandException exhausted() {
    return new HerbrandException(
        ErrorCode.OUT_OF_MEMORY,
        "the %d MB that all statements share are used up, and this one held most"
            .formatted(limitBytes >> 20));
  }

  /** What one piece of work holds of the pool, until it is closed. */
  public final class Claim implements AutoCloseable {
    private final Cancellation work;
    private final Runnable onEviction;
    private final List<Charge> charges = new ArrayList<>();
    private int chargesAtSweep = MIN_BUDGETS_TO_SWEEP;
    private long heldBytes;
    private boolean closed;

    private Claim(Cancellation work, Runnable onEviction) {
      this.work = work;
      this.onEviction = onEviction;
    }

    synchronized MemoryBudget newBudget(long budgetBytes) {
      if (charges.size() >= chargesAtSweep) {
        sweep();
      }
      Charge charge = new Charge(this);
      MemoryBudget budget = new MemoryBudget(budgetBytes, charge);
      charge.budget = new WeakReference<>(budget);
      charges.add(charge);
      return budget;
    }

    private synchronized long heldBytes() {
      return heldBytes;
    }

    /** Whether the pool is now over its limit. */
    private synchronized boolean add(Charge charge, long bytes) {
      if (closed) {
        return false;
      }
      charge.bytes += bytes;
      heldBytes += bytes;
      return usedBytes.addAndGet(bytes) > limitBytes;
    }

    /**
     * A statement drops an evaluation without releasing its budget. Structures refer to their
     * budget, so once that is collected, so are they.
     */
    private synchronized void sweep() {
      List<Charge> live = new ArrayList<>();
      for (Charge charge : charges) {
        if (charge.budget.get() == null) {
          add(charge, -charge.bytes);
        } else {
          live.add(charge);
        }
      }
      charges.clear();
      charges.addAll(live);
      chargesAtSweep = Math.max(MIN_BUDGETS_TO_SWEEP, 2 * live.size());
    }

    @Override
    public synchronized void close() {
      usedBytes.addAndGet(-heldBytes);
      heldBytes = 0;
      closed = true;
      charges.clear();
      claims.remove(this);
    }
  }

  /** One budget's part of a claim. */
  final class Charge {
    private final Claim claim;
    private WeakReference<MemoryBudget> budget = new WeakReference<>(null);
    private long bytes;

    private Charge(Claim claim) {
      this.claim = claim;
    }

    /** Fails if that overfills the pool and no other claim is larger. */
    void add(long more) {
      if (claim.add(this, more) && more > 0) {
        relieve(claim);
      }
    }
  }
}
