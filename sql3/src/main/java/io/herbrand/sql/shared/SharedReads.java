package io.herbrand.sql.shared;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.shared.SharedFile;
import io.herbrand.storage.shared.SharedMap;
import io.herbrand.storage.shared.SharedMaps;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The entries that one statement has seen. A key that it has read keeps that value, or stays
 * absent, for all of its queries.
 */
public final class SharedReads {
  private final SharedMaps maps;
  private final Cancellation cancellation;
  private final Map<SharedFile, Seen> seen = new HashMap<>();

  private static final class Seen {
    Map<String, String> entries = new HashMap<>();
    final Set<String> lookedUp = new HashSet<>();
    boolean whole;
  }

  public SharedReads(SharedMaps maps, Cancellation cancellation) {
    this.maps = maps;
    this.cancellation = cancellation;
  }

  /** For the next statement, which has seen nothing yet. */
  public SharedReads anew() {
    return new SharedReads(maps, cancellation);
  }

  /** The file as it is now. The caller closes it. */
  public SharedMap access(SharedFile file) {
    return maps.access(file);
  }

  public Relation allRows(SharedFile file, Dictionary words, MemoryBudget budget) {
    Seen known = seenOf(file);
    if (!known.whole) {
      try (SharedMap map = access(file)) {
        Map<String, String> all = map.entries(cancellation);
        known.lookedUp.forEach(all::remove);
        all.putAll(known.entries);
        known.entries = all;
        known.whole = true;
      }
    }
    return decode(file, known.entries.keySet(), words, budget);
  }

  /** The rows that have one of the keys. */
  public Relation rows(SharedFile file, Set<String> keys, Dictionary words, MemoryBudget budget) {
    Seen known = seenOf(file);
    if (!known.whole) {
      readAgain(file, keys.stream().filter(key -> !known.lookedUp.contains(key)).toList());
    }
    return decode(file, keys.stream().filter(known.entries::containsKey).toList(), words, budget);
  }

  /** Replaces what the statement has seen of some keys by what they hold now. */
  void readAgain(SharedFile file, Collection<String> keys) {
    Seen known = seenOf(file);
    try (SharedMap map = access(file)) {
      for (String key : keys) {
        String value = map.get(key, cancellation);
        known.entries.compute(key, (same, old) -> value);
        known.lookedUp.add(key);
      }
    }
  }

  /** The value of an entry that the statement has seen, spelled as its writer did. */
  String valueOf(SharedFile file, String key) {
    return Objects.requireNonNull(seenOf(file).entries.get(key));
  }

  private Seen seenOf(SharedFile file) {
    return seen.computeIfAbsent(file, absent -> new Seen());
  }

  private Relation decode(
      SharedFile file, Collection<String> keys, Dictionary words, MemoryBudget budget) {
    long[] encoded = new long[file.columns().size()];
    Rows rows = new Rows(encoded.length, budget);
    for (String key : keys) {
      cancellation.check();
      List<Value> row = file.rowOf(key, valueOf(file, key));
      for (int column = 0; column < encoded.length; column++) {
        encoded[column] = words.encode(row.get(column));
      }
      rows.add(encoded);
    }
    return rows;
  }
}
