package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableScan;
import io.herbrand.sql.table.TableSource;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;

/** A table whose rows are in a file that other processes change. */
public record SharedTable(TableDefinition definition, SharedFile file) implements TableSource {
  /** The one key of the definition must be a primary one. It does not open the file. */
  public static SharedTable of(TableDefinition definition, Path path) {
    return new SharedTable(
        definition, new SharedFile(path, definition.columns(), definition.keys().get(0).columns()));
  }

  public static Optional<SharedTable> find(QualifiedName name, Catalog catalog) {
    return catalog.find(name).filter(SharedTable.class::isInstance).map(SharedTable.class::cast);
  }

  @Override
  public String kind() {
    return "a shared table";
  }

  @Override
  public OptionalLong version() {
    return OptionalLong.empty();
  }

  @Override
  public TableScan scan(ScanRequest request, TableAccess access) {
    return new SharedScan(this, request, access);
  }
}
