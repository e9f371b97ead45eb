package io.herbrand.connectors.chronicle;

import org.jspecify.annotations.Nullable;

/**
 * A change to one entry of a shared table's map. A value of null means that the map has no such
 * key.
 */
public record EntryEdit(String key, @Nullable String before, @Nullable String after) {
  EntryEdit reversed() {
    return new EntryEdit(key, after, before);
  }
}
