package io.herbrand.engine.ir;

import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;

/**
 * A scalar operator of the IR that SQL or the rule language implements. Several threads call it at
 * once.
 */
public non-sealed interface ScalarFunction extends ScalarOperator {
  /** The result for one row. NULLs are passed in, and the array is reused after the call. */
  long apply(long[] arguments, Dictionary dictionary);

  /** The kind of all its results but NULL, or TERM if it does not say. */
  default Type.Kind resultKind() {
    return Type.Kind.TERM;
  }
}
