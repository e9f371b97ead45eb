package io.herbrand.sql;

import io.herbrand.sql.catalog.Catalog;
import java.util.List;

/**
 * Something that a query can read.
 *
 * @param primaryKey the names of the key's columns in order, or none
 * @param program the program that derives it, or empty for a table or view
 */
public record TableInfo(
    String schema,
    String name,
    Kind kind,
    List<ResultColumn> columns,
    List<String> primaryKey,
    String program) {
  /** The schema of names that are written without one. */
  public static final String DEFAULT_SCHEMA = Catalog.SCHEMA;

  /** Where the rows come from. */
  public enum Kind {
    TABLE,
    VIEW,
    PREDICATE
  }

  public TableInfo {
    columns = List.copyOf(columns);
    primaryKey = List.copyOf(primaryKey);
  }
}
