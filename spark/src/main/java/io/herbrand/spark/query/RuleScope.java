package io.herbrand.spark.query;

import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.storage.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** What the parts of one rule's query share. */
final class RuleScope {
  private final PredicateFrames frames;
  private final @Nullable Location location;
  private int names;

  RuleScope(PredicateFrames frames, @Nullable Location location) {
    this.frames = frames;
    this.location = location;
  }

  PredicateFrames frames() {
    return frames;
  }

  CheckpointStore store() {
    return frames.store();
  }

  @Nullable Location location() {
    return location;
  }

  String freshName() {
    return "v" + names++;
  }
}
