package io.herbrand.sql.lower;

import io.herbrand.engine.rewrite.Parameters;
import io.herbrand.storage.value.Value;

/** Ends a lowering that has to compute with a parameter, and has only its placeholder. */
final class ValueNeeded extends RuntimeException {
  private static final long serialVersionUID = 1;

  private ValueNeeded() {}

  static void check(Value value) {
    if (Parameters.isPlaceholder(value)) {
      throw new ValueNeeded();
    }
  }
}
