package io.herbrand.cli.serve;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryPool;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that the server keeps for a client, and its share of the memory. When that is the
 * largest in a full pool, the thing is dropped and its next use fails.
 */
final class Share<T> implements AutoCloseable {
  private final Cancellation cancellation;
  private final MemoryPool.Claim claim;
  private @Nullable T kept;
  private boolean dropped;

  /** Whatever is evaluated under the cancellation counts towards the share. */
  Share(Cancellation cancellation, MemoryPool memory) {
    this.cancellation = cancellation;
    this.claim = memory.claim(cancellation, this::drop);
  }

  Cancellation cancellation() {
    return cancellation;
  }

  /** Counts memory that no evaluation does. */
  void charge(long bytes) {
    claim.reserve(bytes);
  }

  synchronized void keep(T thing) {
    kept = dropped ? null : thing;
  }

  synchronized T get() {
    if (kept == null) {
      // Whoever dropped it has left the reason here.
      cancellation.check();
    }
    return Objects.requireNonNull(kept);
  }

  private synchronized void drop() {
    dropped = true;
    kept = null;
  }

  /** Also stops what is being evaluated. */
  @Override
  public void close() {
    cancellation.cancel();
    drop();
    claim.close();
  }
}
