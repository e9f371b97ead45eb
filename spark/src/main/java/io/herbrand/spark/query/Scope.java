package io.herbrand.spark.query;

import io.herbrand.spark.store.Store;
import io.herbrand.storage.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** What the parts of one rule's query share. */
final class Scope {
  private final Sources sources;
  private final @Nullable Location location;
  private int names;

  Scope(Sources sources, @Nullable Location location) {
    this.sources = sources;
    this.location = location;
  }

  Sources sources() {
    return sources;
  }

  Store store() {
    return sources.store();
  }

  @Nullable Location location() {
    return location;
  }

  String freshName() {
    return "v" + names++;
  }
}
