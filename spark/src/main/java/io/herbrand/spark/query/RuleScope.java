package io.herbrand.spark.query;

import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.storage.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** What the parts of one rule's query share. */
final class RuleScope {
  private final PredicateFrames sources;
  private final @Nullable Location location;
  private int names;

  RuleScope(PredicateFrames sources, @Nullable Location location) {
    this.sources = sources;
    this.location = location;
  }

  PredicateFrames sources() {
    return sources;
  }

  CheckpointStore store() {
    return sources.store();
  }

  @Nullable Location location() {
    return location;
  }

  String freshName() {
    return "v" + names++;
  }
}
