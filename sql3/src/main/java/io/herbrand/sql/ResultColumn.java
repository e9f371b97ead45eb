package io.herbrand.sql;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;

/**
 * A column of a query's answer.
 *
 * @param table the table that it is copied from, or empty if it is computed
 */
public record ResultColumn(String name, Type type, boolean nullable, String table) {
  static ResultColumn of(Column column, String table) {
    return new ResultColumn(column.name(), column.type(), column.nullable(), table);
  }
}
