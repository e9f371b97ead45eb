package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.EntryEdit;
import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.connectors.chronicle.SharedMap;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entries of shared tables that one statement has seen. A key that it has read keeps that
 * value, or stays absent, for all of its queries. Its transaction's pending edits hide what the map
 * holds.
 */
final class SharedReads {
  /** What two strings and their place in a map take, beside the characters. */
  private static final int ENTRY_BYTES = 160;

  private final SharedTransaction transaction;
  private final MemoryBudget copies;
  private final RunContext context;
  private final Map<SharedFile, Seen> seen = new HashMap<>();

  private final class Seen {
    final PendingEdits pending;
    final Map<String, String> entries = new LinkedHashMap<>();
    final Set<String> lookedUp = new HashSet<>();
    boolean whole;

    Seen(PendingEdits pending) {
      this.pending = pending;
    }

    void put(String key, @Nullable String value) {
      if (lookedUp.add(key)) {
        copies.reserve(bytesOf(key, value));
      }
      entries.compute(key, (same, old) -> value);
    }

    void addUnlessLookedUp(String key, String value) {
      if (!lookedUp.contains(key)) {
        copies.reserve(bytesOf(key, value));
        entries.put(key, value);
      }
    }

    /** What the transaction would find under a key now. */
    @Nullable String current(String key, SharedMap map) {
      EntryEdit edit = pending.find(key);
      if (edit != null) {
        return edit.after();
      }
      return pending.clears() ? null : map.get(key, context);
    }
  }

  private SharedReads(TableAccess access) {
    this.copies = access.budget();
    this.transaction = SharedTransaction.of(access);
    this.context = access.context();
  }

  static SharedReads of(TableAccess access) {
    return access.statementState(SharedReads.class, SharedReads::new);
  }

  Relation allRows(SharedFile file, Dictionary words, MemoryBudget budget) {
    Seen known = seenOf(file);
    if (!known.whole) {
      for (EntryEdit edit : known.pending.all()) {
        known.put(edit.key(), edit.after());
      }
      if (!known.pending.clears()) {
        try (SharedMap map = transaction.access(file)) {
          map.lockForReading(context);
          map.forEachEntry(known::addUnlessLookedUp, context);
        }
      }
      known.whole = true;
    }
    return decode(file, known.entries.keySet(), words, budget);
  }

  /** The rows that have one of the keys. */
  Relation rows(SharedFile file, Set<String> keys, Dictionary words, MemoryBudget budget) {
    Seen known = seenOf(file);
    if (!known.whole) {
      readAgain(file, keys.stream().filter(key -> !known.lookedUp.contains(key)).toList());
    }
    return decode(file, keys.stream().filter(known.entries::containsKey).toList(), words, budget);
  }

  /** Replaces what the statement has seen of some keys by what they hold now. */
  void readAgain(SharedFile file, Collection<String> keys) {
    Seen known = seenOf(file);
    try (SharedMap map = transaction.access(file)) {
      map.lockForReading(context);
      for (String key : keys) {
        context.check();
        known.put(key, known.current(key, map));
      }
    }
  }

  /** Whether the transaction would find the key now, whatever the statement has seen. */
  boolean holds(SharedFile file, String key, SharedMap map) {
    return seenOf(file).current(key, map) != null;
  }

  /** The value of an entry that the statement has seen, spelled as its writer did. */
  String valueOf(SharedFile file, String key) {
    return Objects.requireNonNull(seenOf(file).entries.get(key));
  }

  static long bytesOf(String key, @Nullable String value) {
    return (long) ENTRY_BYTES + key.length() + (value == null ? 0 : value.length());
  }

  private Seen seenOf(SharedFile file) {
    return seen.computeIfAbsent(file, absent -> new Seen(transaction.editsOf(file)));
  }

  private Relation decode(
      SharedFile file, Collection<String> keys, Dictionary words, MemoryBudget budget) {
    long[] encoded = new long[file.columns().size()];
    Rows rows = new Rows(encoded.length, budget);
    for (String key : keys) {
      context.check();
      List<Value> row = file.rowOf(key, valueOf(file, key));
      for (int column = 0; column < encoded.length; column++) {
        encoded[column] = words.encode(row.get(column));
      }
      rows.add(encoded);
    }
    return rows;
  }
}
