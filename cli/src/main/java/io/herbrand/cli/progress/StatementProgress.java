package io.herbrand.cli.progress;

import io.herbrand.storage.limit.RunContext;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the time and the memory of the running statement on a {@link ProgressLine}. The size of a
 * fixpoint is not known in advance, so there is no percentage.
 */
public final class StatementProgress implements AutoCloseable {
  private final @Nullable ProgressLine line;
  private @Nullable RunContext running;
  private long startNanos;
  private volatile boolean closed;

  /** Without a line, as where there is no terminal, it does nothing. */
  public StatementProgress(@Nullable ProgressLine line) {
    this.line = line;
    if (line != null) {
      Thread ticker = new Thread(this::redrawRegularly, "herbrand-progress");
      ticker.setDaemon(true);
      ticker.start();
    }
  }

  /** Follows a statement that is about to run. Its loads share the line, so none draws over it. */
  public synchronized void start(RunContext statement) {
    if (line != null) {
      statement.reportProgressTo(line);
      running = statement;
      startNanos = System.nanoTime();
    }
  }

  /** Wipes the line. Nothing is drawn until the next {@link #start}. */
  public synchronized void stop() {
    if (line != null && running != null) {
      running = null;
      line.ended();
    }
  }

  @Override
  public void close() {
    closed = true;
  }

  private void redrawRegularly() {
    while (!closed) {
      LockSupport.parkNanos(ProgressLine.REDRAW_NANOS);
      redraw();
    }
  }

  private synchronized void redraw() {
    if (line != null && running != null) {
      line.running(System.nanoTime() - startNanos, running.usedBytes());
    }
  }
}
