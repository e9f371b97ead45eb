package io.herbrand.sql.catalog;

import java.time.Duration;

/** The changing state of a database. Writers take turns, and readers never wait. */
public final class Store {
  private final Medium medium;
  private final WriteLock writeLock = new WriteLock();
  private volatile Catalog current;

  /** What a write leads to. */
  public record Change(Catalog catalog, long rowCount) {}

  public Store(Catalog current, Medium medium) {
    this.current = current;
    this.medium = medium;
  }

  /** The newest commit. */
  public Catalog snapshot() {
    return current;
  }

  /** Takes the write lock. See {@link WriteLock#acquire} for the parameters. */
  public void lock(Duration timeout, Runnable poll) {
    writeLock.acquire(timeout, poll);
  }

  /** Drops what the holder of the lock has not committed, and lets the next writer in. */
  public void unlock() {
    try {
      current = medium.settle(current);
    } finally {
      writeLock.release();
    }
  }

  /** For the holder of the lock. Readers see the catalog only once the medium has it safe. */
  public void commit(Catalog next) {
    if (!next.holdsSameAs(current)) {
      current = medium.commit(next);
    }
  }

  /** For the holder of the lock, who must have no writes that wait for a commit. */
  public void checkpoint() {
    current = medium.checkpoint(current);
  }

  /** For when no session is left. */
  public void close() {
    medium.close();
  }
}
