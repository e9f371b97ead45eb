package io.herbrand.engine.ir;

import io.herbrand.storage.value.Dictionary;
import java.util.function.Consumer;

/**
 * An operator of the IR that computes rows from values, such as a range of integers. Several
 * threads call it at once.
 */
public interface Generator {
  /** The name in printed rules. */
  String symbol();

  /** Passes each row to {@code rows}, which copies it. The arguments are reused after the call. */
  void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows);
}
