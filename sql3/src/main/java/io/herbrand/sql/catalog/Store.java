package io.herbrand.sql.catalog;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.value.Dictionary;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/** The changing state of a database. Writers take turns, and readers never wait. */
public final class Store {
  private static final long POLL_MILLIS = 20;

  private final Dictionary dictionary = new Dictionary();
  private final ResultCache cache = new ResultCache();
  private final ReentrantLock writer = new ReentrantLock();
  private volatile Catalog current = Catalog.EMPTY;

  /** The dictionary of all tables. Fork it after taking a snapshot, so the fork has its words. */
  public Dictionary dictionary() {
    return dictionary;
  }

  public ResultCache cache() {
    return cache;
  }

  public Catalog snapshot() {
    return current;
  }

  /** What a write leads to. */
  public record Change(Catalog catalog, long rowCount) {}

  /** Applies a write to the newest catalog. If it fails or is cancelled, nothing has changed. */
  public long write(Cancellation cancellation, Function<Catalog, Change> write) {
    awaitTurn(cancellation);
    try {
      Change change = write.apply(current);
      cancellation.check();
      current = change.catalog();
      return change.rowCount();
    } finally {
      writer.unlock();
    }
  }

  private void awaitTurn(Cancellation cancellation) {
    try {
      while (!writer.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        cancellation.check();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HerbrandException(ErrorCode.CANCELLED, "the statement was interrupted");
    }
  }
}
