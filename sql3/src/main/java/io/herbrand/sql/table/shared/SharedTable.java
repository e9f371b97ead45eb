package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.MapSize;
import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.connectors.chronicle.SharedMap;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableOperation;
import io.herbrand.sql.table.TableScan;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.TableWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A table whose rows are in a file that other processes change. */
public record SharedTable(TableDefinition definition, SharedFile file) implements TableSource {
  /** The one key of the definition must be a primary one. It does not open the file. */
  public static SharedTable of(TableDefinition definition, Path path) {
    return new SharedTable(
        definition, new SharedFile(path, definition.columns(), definition.keys().get(0).columns()));
  }

  /**
   * Makes the file, or checks the one that is there.
   *
   * @param rows how many a new file has room for, if the user has chosen that
   * @param rowBytes their average length, likewise
   */
  public void createFile(@Nullable Long rows, @Nullable Long rowBytes, TableAccess access) {
    MapSize size =
        new MapSize(
            Objects.requireNonNullElse(rows, MapSize.DEFAULT_ROWS),
            Objects.requireNonNullElse(rowBytes, MapSize.usualRowBytes(columns())));
    try (SharedMap map = SharedTransaction.of(access).access(file)) {
      map.create(size, access.context());
    }
  }

  @Override
  public void checkAllows(TableOperation operation) {
    if (operation == TableOperation.CREATE_INDEX) {
      throw refusal();
    }
  }

  @Override
  public TableWriter writer(List<Integer> columns, TableAccess access) {
    return new SharedWriter(this, columns, access);
  }

  @Override
  public boolean needsWriteLock(boolean inTransaction) {
    return false;
  }

  @Override
  public boolean isInSnapshot() {
    return false;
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
