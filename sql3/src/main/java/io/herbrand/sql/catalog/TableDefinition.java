package io.herbrand.sql.catalog;

import io.herbrand.storage.table.Column;
import java.util.List;
import java.util.Map;

/**
 * All that is declared of a table of any kind. It holds no rows, so a prepared statement may keep
 * it.
 *
 * @param defaults the SQL text of each DEFAULT, by the position of its column
 * @param foreignOrders the positions of the columns that hold another database's enum or the like,
 *     which we read as text but must not order as text
 */
public record TableDefinition(
    ObjectId id,
    QualifiedName name,
    List<Column> columns,
    Map<Integer, String> defaults,
    List<UniqueKey> keys,
    List<IndexDefinition> indexes,
    List<Integer> foreignOrders) {
  public TableDefinition {
    columns = List.copyOf(columns);
    defaults = Map.copyOf(defaults);
    keys = List.copyOf(keys);
    indexes = List.copyOf(indexes);
    foreignOrders = List.copyOf(foreignOrders);
  }

  /** A new table with no default and no key. */
  public static TableDefinition of(QualifiedName name, List<Column> columns) {
    return of(name, columns, Map.of(), List.of());
  }

  /** A new table, which has no index yet. */
  public static TableDefinition of(
      QualifiedName name,
      List<Column> columns,
      Map<Integer, String> defaults,
      List<UniqueKey> keys) {
    return new TableDefinition(
        ObjectId.next(), name, columns, defaults, keys, List.of(), List.of());
  }

  public boolean hasIndex(String index) {
    return indexes.stream().anyMatch(other -> other.name().equals(index));
  }

  public TableDefinition withIndexes(List<IndexDefinition> all) {
    return new TableDefinition(id, name, columns, defaults, keys, all, foreignOrders);
  }

  public TableDefinition withForeignOrders(List<Integer> positions) {
    return new TableDefinition(id, name, columns, defaults, keys, indexes, positions);
  }
}
