package io.herbrand.sql;

import io.herbrand.sql.describe.ListedKey;
import java.util.List;

/**
 * A constraint or an index, as a client's metadata describes it, with the names of its columns in
 * order.
 */
public record KeyInfo(String name, boolean primary, boolean unique, List<String> columns) {
  public KeyInfo {
    columns = List.copyOf(columns);
  }

  static KeyInfo of(ListedKey key) {
    return new KeyInfo(
        key.name(),
        key.kind() == ListedKey.Kind.PRIMARY_KEY,
        key.kind() != ListedKey.Kind.INDEX,
        key.columns());
  }
}
