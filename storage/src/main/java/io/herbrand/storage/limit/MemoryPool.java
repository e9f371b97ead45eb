package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A limit on the sum of what several pieces of work hold. When it is reached, the one that holds
 * most fails, whichever asked last: so a runaway query cannot make a modest one fail.
 */
public final class MemoryPool {
  private final long limitBytes;
  private final AtomicLong usedBytes = new AtomicLong();
  private final Set<Claim> claims = ConcurrentHashMap.newKeySet();

  public MemoryPool(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /**
   * Makes the {@linkplain RunContext#newBudget budgets} that a piece of work opens from now on draw
   * on this pool.
   *
   * @param onEviction drops what the work still holds once it has stopped running, such as an
   *     unread result. It is called on another work's thread, and must not wait.
   */
  public Claim claim(RunContext work, Runnable onEviction) {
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
    private final RunContext work;
    private final Runnable onEviction;
    private long heldBytes;
    private boolean closed;

    private Claim(RunContext work, Runnable onEviction) {
      this.work = work;
      this.onEviction = onEviction;
    }

    /**
     * Counts bytes, or fails if that overfills the pool and no other claim is larger. A negative
     * number gives bytes back.
     */
    public void reserve(long bytes) {
      if (add(bytes) && bytes > 0) {
        relieve(this);
      }
    }

    private synchronized long heldBytes() {
      return heldBytes;
    }

    /** Whether the pool is now over its limit. */
    private synchronized boolean add(long bytes) {
      if (closed) {
        return false;
      }
      heldBytes += bytes;
      return usedBytes.addAndGet(bytes) > limitBytes;
    }

    @Override
    public synchronized void close() {
      usedBytes.addAndGet(-heldBytes);
      heldBytes = 0;
      closed = true;
      claims.remove(this);
    }
  }
}
