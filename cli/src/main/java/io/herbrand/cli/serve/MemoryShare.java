package io.herbrand.cli.serve;

import io.herbrand.storage.limit.MemoryPool;
import io.herbrand.storage.limit.RunContext;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that the server keeps for a client, and its share of the memory. When that is the
 * largest in a full pool, the thing is dropped and its next use fails.
 */
final class MemoryShare<T> implements AutoCloseable {
  private final RunContext context;
  private final MemoryPool.Claim claim;
  private @Nullable T kept;
  private boolean dropped;

  /** Whatever is evaluated in the context counts towards the share. */
  MemoryShare(RunContext context, MemoryPool memory) {
    this.context = context;
    this.claim = memory.claim(context, this::drop);
  }

  RunContext context() {
    return context;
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
      context.check();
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
    context.cancel();
    drop();
    claim.close();
  }
}
