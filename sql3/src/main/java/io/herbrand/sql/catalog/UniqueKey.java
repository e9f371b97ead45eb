package io.herbrand.sql.catalog;

import java.util.List;

/**
 * A PRIMARY KEY or UNIQUE constraint as it was declared. Rows with a NULL in the key never
 * conflict.
 *
 * @param columns their positions in the table, from 0
 */
public record UniqueKey(boolean isPrimary, List<Integer> columns) {
  public UniqueKey {
    columns = List.copyOf(columns);
  }
}
