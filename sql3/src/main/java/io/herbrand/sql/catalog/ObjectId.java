package io.herbrand.sql.catalog;

import org.jspecify.annotations.Nullable;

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

  // Every start hashes ids, and a record's generated methods take milliseconds to set up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ObjectId id && id.number == number;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(number);
  }
}
