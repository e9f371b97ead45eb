package io.herbrand.jdbc.remote;

import io.herbrand.jdbc.backend.OpenRows;
import io.herbrand.jdbc.backend.Signatures;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.Protocol;
import io.herbrand.jdbc.wire.WireCall;
import io.herbrand.jdbc.wire.WireErrors;
import io.herbrand.jdbc.wire.WireValues;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Value;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a result on a server. It holds one frame of them, and fetches the next when that has
 * been read.
 */
final class RemoteRows implements OpenRows {
  private final ServerLink link;
  private final long execution;
  private final RunContext reading;
  private final Deque<List<Value>> rows = new ArrayDeque<>();
  private volatile boolean serverHasMore;

  /** Thrown after the rows before it, and ever after: a result must not seem to end there. */
  private @Nullable RuntimeException failure;

  private RemoteRows(ServerLink link, long execution, RunContext reading) {
    this.reading = reading;
    this.link = link;
    this.execution = execution;
  }

  /** All the rows of an execution, as one of Avatica's frames. */
  static Meta.Frame startingWith(
      MessageReader firstFrame, ServerLink link, long execution, RunContext reading) {
    RemoteRows rows = new RemoteRows(link, execution, reading);
    rows.read(firstFrame);
    return Signatures.frame(rows);
  }

  private void read(MessageReader frame) {
    int mark = frame.integer();
    while (mark == Protocol.ROW) {
      rows.add(WireValues.readAll(frame));
      mark = frame.integer();
    }
    serverHasMore = mark == Protocol.MORE;
    if (mark != Protocol.MORE && mark != Protocol.END) {
      failure = new SqlErrors.Unchecked(WireErrors.read(frame));
    }
  }

  @Override
  public boolean hasNext() {
    while (rows.isEmpty() && serverHasMore && failure == null) {
      try {
        reading.check();
        read(link.call(WireCall.FETCH, new MessageWriter().number(execution)));
      } catch (RuntimeException e) {
        failure = e;
      }
    }
    if (rows.isEmpty() && failure != null) {
      throw failure;
    }
    return !rows.isEmpty();
  }

  @Override
  public Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return rows.remove();
  }

  @Override
  public void close() {
    if (serverHasMore) {
      link.tell(WireCall.RELEASE, execution);
    }
  }
}
