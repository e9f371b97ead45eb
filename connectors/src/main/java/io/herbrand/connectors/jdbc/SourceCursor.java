package io.herbrand.connectors.jdbc;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * The rows that are read from another database, for one thread that takes them at its own pace.
 * Each batch has a dictionary of its own, so the memory does not grow with the rows.
 */
public final class SourceCursor implements Iterator<List<Value>>, AutoCloseable {
  private final Deque<List<Value>> waiting = new ArrayDeque<>();
  private final SourceCall call;
  private Dictionary dictionary = new Dictionary();
  private boolean open = true;

  SourceCursor(SourceConnections connections, RunContext context, SourceRead reading) {
    context.check();
    call =
        SourceCall.start(
            connections,
            connections,
            context,
            session -> reading.run(session, this::renewDictionary, this::accept));
  }

  @Override
  public boolean hasNext() {
    while (waiting.isEmpty() && open) {
      open = call.advance();
    }
    return !waiting.isEmpty();
  }

  @Override
  public List<Value> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return waiting.remove();
  }

  @Override
  public void close() {
    open = false;
    call.close();
  }

  private Dictionary renewDictionary() {
    dictionary = new Dictionary();
    return dictionary;
  }

  private boolean accept(long[][] columns, int count) {
    for (int row = 0; row < count; row++) {
      List<Value> values = new ArrayList<>(columns.length);
      for (long[] column : columns) {
        values.add(dictionary.decode(column[row]));
      }
      waiting.add(values);
    }
    return true;
  }
}
