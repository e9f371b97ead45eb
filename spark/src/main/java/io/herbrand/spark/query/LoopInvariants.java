package io.herbrand.spark.query;

import io.herbrand.engine.ir.Literal;
import io.herbrand.spark.store.StoredPredicate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The results of the negations and aggregates in a recursion. They read only complete predicates,
 * so all rounds can share them.
 */
public final class LoopInvariants implements AutoCloseable {
  private final Map<Literal.Nested, StoredPredicate> results = new HashMap<>();

  StoredPredicate resultOf(Literal.Nested nested, Supplier<StoredPredicate> compute) {
    // Not computeIfAbsent: the body may hold another such literal.
    StoredPredicate result = results.get(nested);
    if (result == null) {
      result = compute.get();
      results.put(nested, result);
    }
    return result;
  }

  @Override
  public void close() {
    results.values().forEach(StoredPredicate::drop);
    results.clear();
  }
}
