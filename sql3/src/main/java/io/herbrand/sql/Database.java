package io.herbrand.sql;

import io.herbrand.sql.persist.MemoryMedium;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.sql.transaction.DatabaseStore;
import java.util.concurrent.atomic.AtomicInteger;

/** A database in memory. Any number of sessions may use it at once. */
public final class Database {
  private final DatabaseStore store =
      new DatabaseStore(TableKinds.emptyCatalog(), new MemoryMedium());

  private final AtomicInteger sessions = new AtomicInteger();

  /** An empty database. */
  public Database() {}

  /** A session that evaluates with these options. Closing it ends only its transaction. */
  public Session openSession(SessionOptions options) {
    sessions.incrementAndGet();
    return new Session(store, options, this::leave);
  }

  /** A later session opens the files of shared tables again, and connects again. */
  private void leave() {
    if (sessions.decrementAndGet() == 0) {
      store.resources().closeAll();
    }
  }
}
