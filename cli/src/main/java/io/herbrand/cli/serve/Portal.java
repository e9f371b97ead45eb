package io.herbrand.cli.serve;

import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.Protocol;
import io.herbrand.jdbc.wire.WireErrors;
import io.herbrand.jdbc.wire.WireValues;
import io.herbrand.storage.limit.MemoryPool;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Value;
import java.util.Iterator;
import java.util.List;

/**
 * One execution on the server, from its start until its last row is sent, and its share of the
 * memory.
 */
final class Portal {
  /** A frame ends with the row that takes it past this. */
  private static final int FRAME_BYTES = 256 << 10;

  private final MemoryShare<Iterator<List<Value>>> rows;

  /**
   * Under the lock of the portal and not of its share, whose eviction must not wait for a frame.
   */
  private boolean hasMore;

  Portal(RunContext context, MemoryPool memory) {
    this.rows = new MemoryShare<>(context, memory);
  }

  MemoryShare<Iterator<List<Value>>> share() {
    return rows;
  }

  RunContext context() {
    return rows.context();
  }

  /** Whether the last frame left rows to fetch. */
  synchronized boolean hasMore() {
    return hasMore;
  }

  /** A failure comes after the rows before it, as it does in an embedded result. */
  synchronized void writeFrame(MessageWriter out) {
    hasMore = false;
    try {
      Iterator<List<Value>> unread = rows.get();
      int limit = out.size() + FRAME_BYTES;
      while (out.size() < limit && unread.hasNext()) {
        List<Value> row = unread.next();
        WireValues.writeAll(out.number(Protocol.ROW), row);
      }
      hasMore = unread.hasNext();
      out.number(hasMore ? Protocol.MORE : Protocol.END);
    } catch (RuntimeException e) {
      WireErrors.write(out.number(Protocol.FAILURE), e);
    }
  }
}
