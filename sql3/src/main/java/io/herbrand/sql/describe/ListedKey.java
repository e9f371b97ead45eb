package io.herbrand.sql.describe;

import io.herbrand.sql.catalog.IndexDefinition;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.catalog.UniqueKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A constraint or an index of a table as listings show it: with a name, and with the names of its
 * columns in order.
 */
public record ListedKey(String name, Kind kind, List<String> columns) {
  /** How it was declared. */
  public enum Kind {
    PRIMARY_KEY,
    UNIQUE,
    UNIQUE_INDEX,
    INDEX
  }

  public ListedKey {
    columns = List.copyOf(columns);
  }

  boolean isConstraint() {
    return kind == Kind.PRIMARY_KEY || kind == Kind.UNIQUE;
  }

  /** Constraints keep no name, so they get those that PostgreSQL would give them. */
  static List<ListedKey> of(TableDefinition table) {
    List<ListedKey> keys = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (IndexDefinition index : table.indexes()) {
      Kind kind = index.isUnique() ? Kind.UNIQUE_INDEX : Kind.INDEX;
      taken.add(index.name());
      keys.add(new ListedKey(index.name(), kind, names(table, index.columns())));
    }
    for (UniqueKey key : table.keys()) {
      List<String> columns = names(table, key.columns());
      String stem =
          table.name().name()
              + (key.isPrimary() ? "_pkey" : "_" + String.join("_", columns) + "_key");
      String name = stem;
      for (int i = 1; !taken.add(name); i++) {
        name = stem + i;
      }
      keys.add(new ListedKey(name, key.isPrimary() ? Kind.PRIMARY_KEY : Kind.UNIQUE, columns));
    }
    keys.sort(Comparator.comparing(ListedKey::kind).thenComparing(ListedKey::name));
    return keys;
  }

  private static List<String> names(TableDefinition table, List<Integer> positions) {
    return positions.stream().map(position -> table.columns().get(position).name()).toList();
  }
}
