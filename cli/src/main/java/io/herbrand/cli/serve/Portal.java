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

/** An execution from its start until its last row is sent, and its share of the memory. */
final class Portal {
  /** A frame ends with the row that takes it past this. */
  private static final int FRAME_BYTES = 256 << 10;

  private final Share<Iterator<List<Value>>> rows;
  private boolean hasMore;

  Portal(Cancellation cancellation, MemoryPool memory) {
    this.rows = new Share<>(cancellation, memory);
  }

  Share<Iterator<List<Value>>> share() {
    return rows;
  }

  Cancellation cancellation() {
    return rows.cancellation();
  }

  /** Whether the last frame left rows to fetch. */
  synchronized boolean hasMore() {
    return hasMore;
  }

  /** A failure comes after the rows before it, as it does in an embedded result. */
  synchronized void writeFrame(Output out) {
    hasMore = false;
    try {
      Iterator<List<Value>> unread = rows.get();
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
}
