package io.herbrand.sql;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.describe.ListedEntry;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.kinds.TableKinds;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A table, view or derived predicate, as a client's metadata describes it.
 *
 * @param keys its constraints and indexes, with the primary key first
 * @param defaults the SQL text of each DEFAULT, by the position of its column, from 0
 * @param program the program that derives it, or empty for a table or view
 * @param viewStatement the CREATE VIEW statement of a view of this database, as it was written
 * @param attached whether it belongs to another database
 */
public record TableInfo(
    String schema,
    String name,
    Kind kind,
    List<ResultColumn> columns,
    List<KeyInfo> keys,
    Map<Integer, String> defaults,
    String program,
    Optional<String> viewStatement,
    boolean attached) {
  /** The schema that a session starts in. */
  public static final String DEFAULT_SCHEMA = Catalog.SCHEMA;

  /** The schema of the tables that describe the database. */
  public static final String SYSTEM_SCHEMA = TableKinds.SYSTEM_SCHEMA;

  /** Where the rows come from. */
  public enum Kind {
    TABLE,
    VIEW,
    PREDICATE
  }

  static TableInfo of(ListedEntry listed) {
    CatalogEntry entry = listed.entry();
    List<ResultColumn> columns =
        entry.columns().stream()
            .map(column -> ResultColumn.of(column, Optional.of(entry.name())))
            .toList();
    Kind derived = listed.program().isPresent() ? Kind.PREDICATE : Kind.VIEW;
    return new TableInfo(
        entry.name().schema(),
        entry.name().name(),
        listed.isTable() ? Kind.TABLE : derived,
        columns,
        listed.keys().stream()
            .map(
                key ->
                    new KeyInfo(
                        key.name(), key.isPrimary(), key.isUnique(), listed.columnNames(key)))
            .toList(),
        listed.defaults(),
        listed.program().orElse(""),
        listed.viewStatement(),
        entry instanceof TableSource table && table.isForeign());
  }

  /** The names of the primary key's columns in order, or none. */
  public List<String> primaryKey() {
    return keys.stream().filter(KeyInfo::primary).flatMap(key -> key.columns().stream()).toList();
  }
}
