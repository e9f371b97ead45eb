package io.herbrand.sql;

import io.herbrand.sql.catalog.Backing;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Medium;
import io.herbrand.sql.catalog.Store;

/** A database in memory. Any number of sessions may use it at once. */
public final class Database {
  private final Store store = new Store(Catalog.empty(Backing.inMemory()), Medium.MEMORY);

  /** An empty database. */
  public Database() {}

  /** A session that evaluates with these options. Closing it ends only its transaction. */
  public Session openSession(Options options) {
    return new Session(store, options, () -> {});
  }
}
