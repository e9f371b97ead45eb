package io.herbrand.spark.query;

import io.herbrand.engine.ir.Literal;
import io.herbrand.spark.store.Stored;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The results of the negations and aggregates in a recursion. They read only complete predicates,
 * so all rounds can share them.
 */
public final class Invariants implements AutoCloseable {
  private final Map<Literal.Nested, Stored> results = new HashMap<>();

  Stored resultOf(Literal.Nested nested, Supplier<Stored> compute) {
    // Not computeIfAbsent: the body may hold another such literal.
    Stored result = results.get(nested);
    if (result == null) {
      result = compute.get();
      results.put(nested, result);
    }
    return result;
  }

  @Override
  public void close() {
    results.values().forEach(Stored::drop);
    results.clear();
  }
}
