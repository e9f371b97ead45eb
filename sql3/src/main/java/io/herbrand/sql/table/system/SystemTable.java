package io.herbrand.sql.table.system;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableScan;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * A built-in table that describes the database. Its rows are made from the catalog at each read.
 */
public record SystemTable(TableDefinition definition, Contents contents) implements TableSource {
  private static final String INTEGER_SUFFIX = ":int";

  /** Makes the rows of one such table. */
  public interface Contents {
    void addRows(Catalog catalog, SystemRows rows);
  }

  /**
   * A table whose columns can all be NULL.
   *
   * @param columnNames with blanks between them. A column is a VARCHAR, or an INTEGER if {@code
   *     :int} follows its name.
   */
  static SystemTable of(QualifiedName name, String columnNames, Contents contents) {
    List<Column> columns = new ArrayList<>();
    for (String column : columnNames.split(" ")) {
      Type.Kind kind = column.endsWith(INTEGER_SUFFIX) ? Type.Kind.INTEGER : Type.Kind.VARCHAR;
      columns.add(new Column(column.replace(INTEGER_SUFFIX, ""), Type.of(kind), true));
    }
    return new SystemTable(TableDefinition.of(name, columns), contents);
  }

  @Override
  public String kind() {
    return "a description of the database";
  }

  @Override
  public OptionalLong version() {
    return OptionalLong.empty();
  }

  @Override
  public boolean isBaseTable() {
    return false;
  }

  @Override
  public boolean isUnchanged(Catalog own, Catalog later) {
    return own.definitionVersion() == later.definitionVersion();
  }

  @Override
  public TableScan scan(ScanRequest request, TableAccess access) {
    return () -> {
      SystemRows values = new SystemRows(columns());
      contents.addRows(access.catalog(), values);
      Rows rows = new Rows(columns().size(), access.context().budget());
      for (List<Value> row : values.all()) {
        rows.add(row.stream().mapToLong(request.words()::encode).toArray());
      }
      return rows;
    };
  }
}
