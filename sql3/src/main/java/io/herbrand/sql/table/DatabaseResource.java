package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;

/**
 * What a kind of table keeps open between the transactions of a database, such as files or
 * connections. Any thread may use it, and it opens again what it has closed.
 */
public interface DatabaseResource {
  /** Closes what no table of the newest commit needs. A statement that still uses it goes on. */
  void keepFor(Catalog committed);

  void closeAll();
}
