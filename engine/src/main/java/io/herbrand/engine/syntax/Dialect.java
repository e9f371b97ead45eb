package io.herbrand.engine.syntax;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;

/** The two dialects of the rule language, which give one syntax different values. */
public enum Dialect {
  /** DLV's: natural numbers, and {@code a} is not {@code "a"}. */
  CLASSIC,
  /** SQL's values, types and NULL. */
  DATABASE;

  /** Refuses one of our additions to DLV's language in the classic dialect. */
  public void requireDatabase(String feature, Location location) {
    if (this == CLASSIC) {
      throw new HerbrandException(ErrorCode.SYNTAX, "the classic dialect has no " + feature)
          .at(location)
          .withHint("begin the file with #dialect database.");
    }
  }
}
