package io.herbrand.sql.catalog;

import java.util.List;

/**
 * What CREATE INDEX has declared. Queries build the indexes that they need by themselves, so only a
 * unique one has an effect.
 *
 * @param columns their positions in the table, from 0
 */
public record IndexDefinition(String name, List<Integer> columns, boolean isUnique) {
  public IndexDefinition {
    columns = List.copyOf(columns);
  }
}
