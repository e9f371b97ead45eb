package io.herbrand.engine.ir;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.Locale;

/** What an {@link AggregateCall} computes: one value from the rows of a group. */
public sealed interface AggregateOperator {
  /** The name in printed rules. */
  String symbol();

  /** Whether it is a MIN or a MAX, which picks one of its values and ignores duplicates. */
  default boolean isExtremum() {
    return this == Standard.MIN || this == Standard.MAX;
  }

  /**
   * The native aggregates. COUNT has no argument and counts rows. The others have one, skip NULLs
   * and give NULL if no value is left. SUM and TIMES are exact beyond 64 bits.
   */
  enum Standard implements AggregateOperator {
    COUNT,
    SUM,
    TIMES,
    MIN,
    MAX;

    @Override
    public String symbol() {
      return "#" + name().toLowerCase(Locale.ROOT);
    }
  }

  /** An aggregate that a front end implements. */
  non-sealed interface Custom extends AggregateOperator {
    /**
     * The result for a group, given its rows of arguments, NULLs included, in no set order.
     *
     * @param scratch for its working space, which the caller releases
     */
    long apply(Relation rows, Dictionary dictionary, MemoryBudget scratch, RunContext context);
  }
}
