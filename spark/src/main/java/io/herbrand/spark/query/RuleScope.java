package io.herbrand.spark.query;

import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.storage.diagnostic.Location;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of one rule's query share: the predicates that it reads, the rule's place for
 * errors, and the count of the columns that have been named.
 */
record RuleScope(PredicateFrames frames, @Nullable Location location, AtomicInteger names) {

  CheckpointStore store() {
    return frames.store();
  }

  String freshName() {
    return "v" + names.getAndIncrement();
  }
}
