package io.herbrand.sql.catalog;

import java.util.List;

/**
 * A PRIMARY KEY, a UNIQUE constraint or an index of a table, as it was declared. Rows with a NULL
 * in the key never conflict. Queries build the indexes that they need by themselves, so only a
 * unique one has an effect.
 *
 * @param name that of an index. It is empty for a constraint, which keeps none.
 * @param columns their positions in the table, from 0
 */
public record TableKey(Kind kind, String name, List<Integer> columns) {
  /** How it was declared, in the order of listings. */
  public enum Kind {
    PRIMARY_KEY,
    UNIQUE,
    UNIQUE_INDEX,
    INDEX
  }

  public TableKey {
    columns = List.copyOf(columns);
  }

  public boolean isPrimary() {
    return kind == Kind.PRIMARY_KEY;
  }

  public boolean isUnique() {
    return kind != Kind.INDEX;
  }

  public boolean isIndex() {
    return kind == Kind.UNIQUE_INDEX || kind == Kind.INDEX;
  }
}
