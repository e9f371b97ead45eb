package io.herbrand.storage.index;

import java.util.List;

/** What tells two indexes of a relation apart: the columns to search by, and those to read. */
record IndexShape(List<Integer> keys, List<Integer> payload) {
  // A record's own methods are linked at their first call, which would slow the start.
  @Override
  public boolean equals(Object other) {
    return other instanceof IndexShape that
        && keys.equals(that.keys)
        && payload.equals(that.payload);
  }

  @Override
  public int hashCode() {
    return 31 * keys.hashCode() + payload.hashCode();
  }
}
