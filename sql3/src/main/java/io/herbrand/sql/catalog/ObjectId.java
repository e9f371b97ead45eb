package io.herbrand.sql.catalog;

/**
 * The identity of a schema, table, view, program or predicate in the catalog. It stays when the
 * rows or the name change, and an object that takes the place of a dropped one gets another. Ids
 * are not stored, so they hold for as long as the database is open.
 */
public record ObjectId(long number) {
  /** An id that no object has had. */
  public static ObjectId next() {
    return new ObjectId(VersionNumbers.next());
  }
}
