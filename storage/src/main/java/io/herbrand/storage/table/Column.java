package io.herbrand.storage.table;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import java.io.Serializable;

/** The declaration of a column. */
public record Column(String name, Type type, boolean nullable) implements Serializable {
  /** Fails if this column cannot hold NULL. */
  public void checkNullable() {
    if (!nullable) {
      throw new HerbrandException(
          ErrorCode.NOT_NULL_VIOLATION, "column " + name + " is NOT NULL, but has no value");
    }
  }
}
