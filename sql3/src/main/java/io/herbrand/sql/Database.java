package io.herbrand.sql;

/** Tables and programs in memory. Any number of sessions may use one database at once. */
public final class Database {
  /** An empty database. */
  public Database() {}

  /** A session that evaluates with these options. It holds nothing that needs closing. */
  public Session openSession(Options options) {
    return new Session();
  }
}
