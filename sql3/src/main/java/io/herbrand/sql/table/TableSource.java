package io.herbrand.sql.table;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.catalog.TableKey;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import java.util.List;
import java.util.OptionalLong;

/**
 * A table of any kind, as statements and queries see it. Each kind implements it in a package of
 * its own, and nothing outside those asks which kind it has before it.
 */
public interface TableSource extends CatalogEntry {
  /** The table of that name, which must be one that a user has created or attached. */
  static TableSource named(QualifiedName name, Catalog catalog) {
    return (TableSource) catalog.table(name);
  }

  /** The table that a predicate of a linked query reads. */
  static TableSource of(Predicate predicate, Catalog catalog) {
    return (TableSource) catalog.ownerOf(predicate).orElseThrow();
  }

  TableDefinition definition();

  /** A number that changes with the rows. Empty if something outside the table decides those. */
  OptionalLong version();

  /** Prepares a read for one run of a query. No row is fetched before the scan is asked for it. */
  TableScan scan(ScanRequest request, TableAccess access);

  /** Whether listings show it as a table, and not as a view. */
  default boolean isBaseTable() {
    return true;
  }

  /** Whether it belongs to another database, which is all that listings say of its kind. */
  default boolean isForeign() {
    return false;
  }

  /** The error for a statement that its kind does not take. */
  default HerbrandException refusal() {
    return new HerbrandException(
        ErrorCode.NOT_SUPPORTED, name() + " is " + kind() + ", for which this is not supported");
  }

  /**
   * Fails if its kind does not take such a statement. Unless the kind says more, it is read-only.
   */
  default void checkAllows(TableOperation operation) {
    if (operation != TableOperation.DROP) {
      throw refusal();
    }
  }

  /**
   * Starts one statement's write, which {@link #checkAllows} has let pass.
   *
   * @param columns those that the statement names, as the targets of INSERT or in SET
   */
  default TableWriter writer(List<Integer> columns, TableAccess access) {
    throw refusal();
  }

  /** Whether a write to it must hold the write lock, within a transaction or on its own. */
  default boolean needsWriteLock(boolean inTransaction) {
    return true;
  }

  /** Whether a transaction sees its rows as of one moment. If not, reading it fixes no snapshot. */
  default boolean isInSnapshot() {
    return true;
  }

  /**
   * This table for UPDATE and DELETE. Unless its kind has a better way, it knows a row by all its
   * values.
   */
  default ModificationTarget asTarget(Catalog catalog) {
    return new ModificationTarget(catalog, name(), columns().stream().map(Column::name).toList());
  }

  /**
   * The same rows with other indexes. Fails if a new one is unique, and the rows repeat its key.
   */
  default TableSource withKeys(List<TableKey> keys, TableAccess access) {
    throw refusal();
  }

  @Override
  default ObjectId id() {
    return definition().id();
  }

  @Override
  default QualifiedName name() {
    return definition().name();
  }

  @Override
  default List<Column> columns() {
    return definition().columns();
  }

  @Override
  default List<Integer> foreignOrders() {
    return definition().foreignOrders();
  }

  @Override
  default TypedPredicate forSql() {
    return new TypedPredicate(Predicate.bag(name().toString(), columns().size()), columns());
  }

  /** Queries and rules read a table as the same predicate. */
  @Override
  default List<Predicate> predicates() {
    return List.of(forSql().predicate());
  }

  @Override
  default boolean isUnchanged(Catalog own, Catalog later) {
    return later.find(id()).orElse(null) instanceof TableSource now
        && now.version().equals(version());
  }
}
