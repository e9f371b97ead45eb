package io.herbrand.sql.table.stored;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.UniqueKey;
import io.herbrand.sql.catalog.Version;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * A table, as one version of its rows. Its methods are for the one writer alone.
 *
 * @param defaults the SQL text of each DEFAULT, by the position of its column
 * @param foreignOrders the columns that were copied from an attached enum or the like, whose texts
 *     must not be ordered
 * @param version changes with the rows
 */
public record StoredTable(
    QualifiedName name,
    Table table,
    Map<Integer, String> defaults,
    List<UniqueKey> keys,
    List<Index> indexes,
    List<Integer> foreignOrders,
    long version)
    implements CatalogEntry {
  /** What CREATE INDEX has declared. A unique one has a key of the same name. */
  public record Index(String name, List<Integer> columns) {}

  public StoredTable {
    defaults = Map.copyOf(defaults);
    keys = List.copyOf(keys);
    indexes = List.copyOf(indexes);
    foreignOrders = List.copyOf(foreignOrders);
  }

  /** A new table, whose rows are known to meet the keys. */
  public static StoredTable of(
      QualifiedName name, Table table, Map<Integer, String> defaults, List<UniqueKey> keys) {
    return new StoredTable(name, table, defaults, keys, List.of(), List.of(), Version.next());
  }

  @Override
  public String kind() {
    return "a table";
  }

  @Override
  public TypedPredicate forSql() {
    return new TypedPredicate(
        Predicate.bag(name.toString(), table.columns().size()), table.columns());
  }

  /**
   * This table with rows appended, if they keep its keys unique.
   *
   * @param changed the columns in which the new rows can differ from rows that it had before
   */
  public StoredTable grownTo(
      Table grown, List<Integer> changed, Dictionary dictionary, RunContext context) {
    for (UniqueKey key : keys) {
      if (!Collections.disjoint(key.columns(), changed)) {
        key.check(grown, table.slots().size(), dictionary, context);
      }
    }
    return new StoredTable(name, grown, defaults, keys, indexes, foreignOrders, Version.next());
  }

  /** This table without the rows in these slots, which ascend. */
  public StoredTable without(int[] slots, RunContext context) {
    Table rest = table.without(slots);
    Table kept = rest.isMostlyDead() ? rest.compacted(context) : rest;
    return new StoredTable(name, kept, defaults, keys, indexes, foreignOrders, Version.next());
  }

  public StoredTable emptied() {
    Table empty = Table.empty(table.columns(), table.shelf());
    return new StoredTable(name, empty, defaults, keys, indexes, foreignOrders, Version.next());
  }

  /** The same version, with its rows in other memory, other slots or other words. */
  public StoredTable relocatedTo(Table moved) {
    return new StoredTable(name, moved, defaults, keys, indexes, foreignOrders, version);
  }

  public StoredTable withForeignOrders(List<Integer> columns) {
    return new StoredTable(name, table, defaults, keys, indexes, columns, version);
  }

  public boolean hasIndex(String index) {
    return indexes.stream().anyMatch(other -> other.name().equals(index));
  }

  public StoredTable withIndex(Index index) {
    List<Index> more = new ArrayList<>(indexes);
    more.add(index);
    return new StoredTable(name, table, defaults, keys, more, foreignOrders, version);
  }

  /** Fails if the rows do not meet the key. */
  public StoredTable withKey(UniqueKey key, Dictionary dictionary, RunContext context) {
    key.check(table, 0, dictionary, context);
    List<UniqueKey> more = new ArrayList<>(keys);
    more.add(key);
    return new StoredTable(name, table, defaults, more, indexes, foreignOrders, version);
  }

  public StoredTable withoutIndex(String index) {
    return new StoredTable(
        name,
        table,
        defaults,
        keys.stream().filter(key -> !key.index().equals(index)).toList(),
        indexes.stream().filter(other -> !other.name().equals(index)).toList(),
        foreignOrders,
        version);
  }
}
