package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A server's limit on the sum of what all its statements hold. When it is reached, the one that
 * holds most fails, whichever asked last: so a runaway query cannot make a modest one fail.
 */
public final class MemoryPool {
  private final long limitBytes;
  private final MemoryBudget total = MemoryBudget.unlimited();
  private final Set<Claim> claims = ConcurrentHashMap.newKeySet();

  public MemoryPool(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /**
   * Makes the runs that are {@linkplain RunContext#startRun started} from a context draw on this
   * pool.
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
    return total.usedBytes();
  }

  /** An evicted claim stops counting at once, though its work takes a batch to notice. */
  private synchronized void relieve(Claim asking) {
    while (total.usedBytes() > limitBytes) {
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

  /** The account of one piece of work in the pool. Another thread may close it at any time. */
  public final class Claim extends MemoryBudget implements AutoCloseable {
    private final RunContext work;
    private final Runnable onEviction;

    private Claim(RunContext work, Runnable onEviction) {
      super(Long.MAX_VALUE, total);
      this.work = work;
      this.onEviction = onEviction;
    }

    /** Fails if the bytes overfill the pool and no other claim is larger. */
    @Override
    public void reserve(long bytes) {
      if (add(bytes) && bytes > 0) {
        relieve(this);
      }
    }

    @Override
    public synchronized void release(long bytes) {
      super.release(bytes);
    }

    /** Whether the claim is open and the pool is now over its limit. */
    private synchronized boolean add(long bytes) {
      super.reserve(bytes);
      return parent() != null && total.usedBytes() > limitBytes;
    }

    private synchronized long heldBytes() {
      return parent() == null ? 0 : usedBytes();
    }

    @Override
    public synchronized void close() {
      detach();
      claims.remove(this);
    }
  }
}
