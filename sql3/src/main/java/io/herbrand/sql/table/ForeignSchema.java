package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Schema;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A schema that stands for another database. ATTACH makes it, and only DETACH removes it. */
public interface ForeignSchema extends Schema {
  static Optional<ForeignSchema> find(String name, Catalog catalog) {
    return catalog
        .findSchema(name)
        .filter(ForeignSchema.class::isInstance)
        .map(ForeignSchema.class::cast);
  }

  /** Whether its login held a secret that was not stored, so that it must be attached again. */
  boolean isForgotten();

  /** Asks the other database for the tables in one of its schemas, or else in its default one. */
  List<TableSource> readTables(@Nullable String remoteSchema, TableAccess access);
}
