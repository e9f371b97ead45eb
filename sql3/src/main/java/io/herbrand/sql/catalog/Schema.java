package io.herbrand.sql.catalog;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
import java.util.Optional;

/**
 * A schema of the catalog. One that stands for something outside the database implements this in
 * the package of its kind of table.
 */
public interface Schema {
  ObjectId id();

  String name();

  /** Fails unless a table or view can be created in it. */
  void checkMayCreate();

  /**
   * Advice for a name that it does not hold, if it has better than a list of those that it does.
   */
  default Optional<String> hintForUnknownName() {
    return Optional.empty();
  }

  /** The default schema, or one that CREATE SCHEMA has made. */
  record Plain(ObjectId id, String name) implements Schema {
    public Plain(String name) {
      this(ObjectId.next(), name);
    }

    @Override
    public void checkMayCreate() {}
  }

  /**
   * A schema that is always there, and in which nothing can be created.
   *
   * @param purpose what it holds, for messages
   * @param tables those that come with it
   */
  record BuiltIn(ObjectId id, String name, String purpose, List<CatalogEntry> tables)
      implements Schema {
    @Override
    public void checkMayCreate() {
      throw new HerbrandException(
          ErrorCode.INVALID_STATEMENT, "the schema " + name + " holds only " + purpose);
    }
  }
}
