package io.herbrand.sql.query;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.sql.catalog.Catalog;
import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps the whole results of views and derived predicates for later queries. A result is found only
 * with the versions that it was computed from, so a write has nothing to invalidate. The least
 * recently used go first, and the collector may drop any.
 */
final class ResultCache {
  private final Map<Predicate, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);
  private long usedBytes;
  private long clock;

  private record Slot(
      Set<Long> versions, SoftReference<CachedRows> rows, long bytes, long addedAt) {}

  /** The cache whose results are in the words of this catalog's dictionary. It goes with that. */
  static ResultCache of(Catalog catalog) {
    return catalog.storage().companion(ResultCache.class, ResultCache::new);
  }

  /** The time to pass to {@link #find}. Take it before forking the dictionary. */
  synchronized long now() {
    return clock;
  }

  /** Whether there is a result of any version, which is cheaper to ask than {@link #find}. */
  synchronized boolean mayHold(Predicate predicate) {
    return slots.containsKey(predicate);
  }

  /**
   * The result for these versions, if it was there at that time. A later one can hold words that
   * the reader's fork of the dictionary does not know.
   */
  synchronized Optional<CachedRows> find(Predicate predicate, Set<Long> versions, long time) {
    Slot slot = slots.get(predicate);
    return slot != null && slot.addedAt() <= time && slot.versions().equals(versions)
        ? Optional.ofNullable(slot.rows().get())
        : Optional.empty();
  }

  /** Keeps a result if it fits the limit, and drops others until all do. */
  synchronized void put(Predicate predicate, Set<Long> versions, CachedRows rows, long limitBytes) {
    Slot old = slots.remove(predicate);
    usedBytes -= old == null ? 0 : old.bytes();
    if (rows.bytes() > limitBytes) {
      return;
    }
    Iterator<Slot> eldest = slots.values().iterator();
    while (usedBytes + rows.bytes() > limitBytes) {
      usedBytes -= eldest.next().bytes();
      eldest.remove();
    }
    slots.put(predicate, new Slot(versions, new SoftReference<>(rows), rows.bytes(), ++clock));
    usedBytes += rows.bytes();
  }
}
