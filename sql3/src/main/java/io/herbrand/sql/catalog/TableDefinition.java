package io.herbrand.sql.catalog;

import io.herbrand.storage.table.Column;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that is declared of a table of any kind. It holds no rows, so a prepared statement may keep
 * it.
 *
 * @param defaults the SQL text of each DEFAULT, by the position of its column
 * @param keys its constraints and indexes, in the order in which they were declared
 * @param foreignOrders the positions of the columns that hold another database's enum or the like,
 *     which we read as text but must not order as text
 */
public record TableDefinition(
    ObjectId id,
    QualifiedName name,
    List<Column> columns,
    Map<Integer, String> defaults,
    List<TableKey> keys,
    List<Integer> foreignOrders) {
  public TableDefinition {
    columns = List.copyOf(columns);
    defaults = Map.copyOf(defaults);
    keys = List.copyOf(keys);

    foreignOrders = List.copyOf(foreignOrders);
  }

  /** A new table with no default and no key. */
  public static TableDefinition of(QualifiedName name, List<Column> columns) {
    return of(name, columns, Map.of(), List.of());
  }

  /** A new table, which gets an id. */
  public static TableDefinition of(
      QualifiedName name,
      List<Column> columns,
      Map<Integer, String> defaults,
      List<TableKey> keys) {
    return new TableDefinition(ObjectId.next(), name, columns, defaults, keys, List.of());
  }

  public Optional<TableKey> findIndex(String index) {
    return keys.stream().filter(key -> key.isIndex() && key.name().equals(index)).findAny();
  }

  public TableDefinition withKeys(List<TableKey> all) {
    return new TableDefinition(id, name, columns, defaults, all, foreignOrders);
  }

  public TableDefinition withForeignOrders(List<Integer> positions) {
    return new TableDefinition(id, name, columns, defaults, keys, positions);
  }
}
