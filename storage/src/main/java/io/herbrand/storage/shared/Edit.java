package io.herbrand.storage.shared;

import org.jspecify.annotations.Nullable;

/** A change to one entry. A value of null means that the map has no such key. */
public record Edit(String key, @Nullable String before, @Nullable String after) {
  Edit reversed() {
    return new Edit(key, after, before);
  }
}
