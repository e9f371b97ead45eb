package io.herbrand.sql.transaction;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.DatabaseResources;
import io.herbrand.sql.table.Draft;
import java.time.Duration;

/**
 * The newest commit of a database, and the lock under which it is replaced. Writers take turns, and
 * readers never wait.
 */
public final class DatabaseStore {
  private final CommitMedium medium;
  private final WriteLock writeLock = new WriteLock();
  private final DatabaseResources resources = new DatabaseResources();
  private volatile Catalog current;

  public DatabaseStore(Catalog current, CommitMedium medium) {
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
      resources.keepFor(current);
    } finally {
      writeLock.release();
    }
  }

  public DatabaseResources resources() {
    return resources;
  }

  boolean isChangedBy(Draft draft) {
    return !draft.catalog().holdsSameAs(current);
  }

  /** For the holder of the lock. Readers see the catalog only once the medium has it safe. */
  public void commit(Draft draft) {
    current = medium.commit(current, draft);
  }

  /** For the holder of the lock, between statements. See {@link CommitMedium#reclaim}. */
  public Catalog reclaim(Catalog draft) {
    return medium.reclaim(draft);
  }

  /** For the holder of the lock, who must have no writes that wait for a commit. */
  public void checkpoint() {
    current = medium.checkpoint(current);
  }

  /** For when no session is left. */
  public void close() {
    resources.closeAll();
    medium.close();
  }
}
