package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.table.stored.StoredTable;
import java.nio.file.Path;

/**
 * A table whose rows are in a file that other processes change.
 *
 * @param declared its columns, defaults and key, as a table that never gets a row
 */
public record SharedTable(StoredTable declared, SharedFile file) implements CatalogEntry {
  /** The one key of {@code declared} must be a primary one. It does not open the file. */
  public static SharedTable of(StoredTable declared, Path path) {
    return new SharedTable(
        declared, new SharedFile(path, declared.columns(), declared.keys().get(0).columns()));
  }

  @Override
  public QualifiedName name() {
    return declared.name();
  }

  @Override
  public String kind() {
    return "a shared table";
  }

  @Override
  public TypedPredicate forSql() {
    return declared.forSql();
  }
}
