package io.herbrand.cli.serve;

import io.herbrand.jdbc.wire.Failures;
import io.herbrand.jdbc.wire.Output;
import io.herbrand.jdbc.wire.Protocol;
import io.herbrand.jdbc.wire.Values;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryPool;
import io.herbrand.storage.value.Value;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An execution from its start until its last row is sent, and its share of the memory. */
final class Portal {
  /** A frame ends with the row that takes it past this. */
  private static final int FRAME_BYTES = 256 << 10;

  private final Cancellation cancellation;
  private final MemoryPool.Claim claim;
  private final AtomicReference<@Nullable Iterator<List<Value>>> rows = new AtomicReference<>();
  private volatile boolean dropped;
  private volatile boolean hasMore;

  Portal(Cancellation cancellation, MemoryPool memory) {
    this.cancellation = cancellation;
    this.claim = memory.claim(cancellation, this::drop);
  }

  Cancellation cancellation() {
    return cancellation;
  }

  void hold(Iterator<List<Value>> result) {
    rows.set(result);
    if (dropped) {
      rows.set(null);
    }
  }

  /** Whether the last frame left rows to fetch. */
  boolean hasMore() {
    return hasMore;
  }

  /** A failure comes after the rows before it, as it does in an embedded result. */
  synchronized void writeFrame(Output out) {
    hasMore = false;
    Iterator<List<Value>> unread = rows.get();
    try {
      if (unread == null) {
        // Whoever dropped the rows has left the reason here.
        cancellation.check();
      }
      Objects.requireNonNull(unread);
      int limit = out.size() + FRAME_BYTES;
      while (out.size() < limit && unread.hasNext()) {
        List<Value> row = unread.next();
        Values.writeAll(out.number(Protocol.ROW), row);
      }
      hasMore = unread.hasNext();
      out.number(hasMore ? Protocol.MORE : Protocol.END);
    } catch (RuntimeException e) {
      Failures.write(out.number(Protocol.FAILURE), e);
    }
  }

  private void drop() {
    dropped = true;
    rows.set(null);
  }

  /** The cancellation must have been stopped. */
  void close() {
    drop();
    claim.close();
  }
}
