package io.herbrand.sql;

import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.Optional;

/**
 * A column of a query's answer.
 *
 * @param schema that of {@code table}
 * @param table the table that it is copied from, or empty if it is computed
 */
public record ResultColumn(String name, Type type, boolean nullable, String schema, String table) {
  /** A computed column. */
  public ResultColumn(String name, Type type, boolean nullable) {
    this(name, type, nullable, "", "");
  }

  static ResultColumn of(Column column, Optional<QualifiedName> origin) {
    String schema = origin.map(QualifiedName::schema).orElse("");
    String table = origin.map(QualifiedName::name).orElse("");
    return new ResultColumn(column.name(), column.type(), column.nullable(), schema, table);
  }
}
