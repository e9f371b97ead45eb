package io.herbrand.sql.table.stored;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.catalog.TableKey;
import io.herbrand.sql.catalog.VersionNumbers;
import io.herbrand.sql.table.ModificationTarget;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableOperation;
import io.herbrand.sql.table.TableScan;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * A table whose rows the database holds, as one version of those rows. Any thread may read it. Only
 * the one writer makes the next version, through a {@link StoredWriter}.
 *
 * @param checks one for each unique key
 * @param version always present
 */
public record StoredTable(
    TableDefinition definition, Table table, List<KeyCheck> checks, OptionalLong version)
    implements TableSource {
  /** A table whose rows are known to meet its keys. */
  public static StoredTable of(TableDefinition definition, Table table) {
    List<KeyCheck> checks =
        definition.keys().stream().filter(TableKey::isUnique).map(KeyCheck::new).toList();
    return new StoredTable(definition, table, checks, OptionalLong.of(VersionNumbers.next()));
  }

  public static StoredTable empty(TableDefinition definition, SegmentStore segments) {
    return of(definition, Table.empty(definition.columns(), segments));
  }

  @Override
  public String kind() {
    return "a table";
  }

  @Override
  public void checkAllows(TableOperation operation) {}

  @Override
  public TableWriter writer(List<Integer> columns, TableAccess access) {
    return new StoredWriter(this, columns, access);
  }

  @Override
  public ModificationTarget asTarget(Catalog catalog) {
    NumberedTable numbered = new NumberedTable(this);
    return new ModificationTarget(
        catalog.withTarget(numbered), numbered.name(), List.of(NumberedTable.ROW));
  }

  /** The next version, whose rows are known to meet the keys. */
  StoredTable withRows(Table rows) {
    return new StoredTable(definition, rows, checks, OptionalLong.of(VersionNumbers.next()));
  }

  /** The same version, with its rows in other memory, other slots or other words. */
  public StoredTable relocatedTo(Table moved) {
    return new StoredTable(definition, moved, checks, version);
  }

  StoredTable withForeignOrders(List<Integer> columns) {
    return new StoredTable(definition.withForeignOrders(columns), table, checks, version);
  }

  @Override
  public StoredTable withKeys(List<TableKey> keys, TableAccess access) {
    List<KeyCheck> next = new ArrayList<>(checks);
    next.removeIf(check -> !keys.contains(check.key()));
    for (TableKey key : keys) {
      if (key.isUnique() && !definition.keys().contains(key)) {
        KeyCheck check = new KeyCheck(key);
        check.run(table, 0, access.catalog().storage().dictionary(), access.context());
        next.add(check);
      }
    }
    return new StoredTable(definition.withKeys(keys), table, next, version);
  }

  @Override
  public TableScan scan(ScanRequest request, TableAccess access) {
    return table()::rows;
  }
}
