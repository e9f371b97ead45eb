package io.herbrand.sql.table.stored;

import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableScan;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The stored table that an UPDATE or DELETE changes, with the slot of each row as a last column.
 */
public record NumberedTable(StoredTable table) implements TableSource {
  /** The name of the column that holds the slot. */
  static final String ROW = "#row";

  private static final String SCHEMA = "#target";

  /** A statement has one target, so all can have the same id. */
  private static final ObjectId ID = ObjectId.next();

  @Override
  public ObjectId id() {
    return ID;
  }

  @Override
  public QualifiedName name() {
    return new QualifiedName(SCHEMA, table.name().name());
  }

  @Override
  public String kind() {
    return table.kind();
  }

  @Override
  public TableDefinition definition() {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.add(new Column(ROW, Type.of(Type.Kind.BIGINT), false));
    return new TableDefinition(
        ID, table.name(), columns, Map.of(), List.of(), table.foreignOrders());
  }

  @Override
  public List<Column> visibleColumns() {
    return table.columns();
  }

  @Override
  public OptionalLong version() {
    return table.version();
  }

  @Override
  public TableScan scan(ScanRequest request, TableAccess access) {
    return table.table()::numberedRows;
  }
}
