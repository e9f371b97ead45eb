package io.herbrand.sql;

import io.herbrand.sql.catalog.Store;

/** Tables and programs in memory. Any number of sessions may use one database at once. */
public final class Database {
  private final Store store = new Store();

  /** An empty database. */
  public Database() {}

  /** A session that evaluates with these options. It holds nothing that needs closing. */
  public Session openSession(Options options) {
    return new Session(store, options);
  }
}
