package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.EntryEdit;
import io.herbrand.connectors.chronicle.SharedFile;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction has changed in one shared table, and not written to its file yet. It never
 * changes, so a savepoint can keep it. Each layer is under half the size of the one below, so there
 * are few, and an edit is copied a logarithmic number of times.
 *
 * @param clears whether all entries are removed before the edits are made
 */
record PendingEdits(
    SharedFile file, boolean clears, Map<String, EntryEdit> top, @Nullable PendingEdits below) {
  static PendingEdits none(SharedFile file) {
    return new PendingEdits(file, /* clears= */ false, Map.of(), null);
  }

  static PendingEdits clearing(SharedFile file) {
    return new PendingEdits(file, /* clears= */ true, Map.of(), null);
  }

  /** The edit that leads from what the map held to what the transaction sees. */
  @Nullable EntryEdit find(String key) {
    EntryEdit edit = top.get(key);
    return edit != null || below == null ? edit : below.find(key);
  }

  /** One for each key. */
  Collection<EntryEdit> all() {
    Map<String, EntryEdit> all = new LinkedHashMap<>();
    for (PendingEdits layer = this; layer != null; layer = layer.below) {
      layer.top.forEach(all::putIfAbsent);
    }
    return all.values();
  }

  /** With more edits, which start from what the transaction sees. */
  PendingEdits with(Collection<EntryEdit> later) {
    Map<String, EntryEdit> merged = new LinkedHashMap<>();
    for (EntryEdit edit : later) {
      EntryEdit earlier = find(edit.key());
      merged.put(
          edit.key(),
          earlier == null ? edit : new EntryEdit(edit.key(), earlier.before(), edit.after()));
    }
    PendingEdits rest = this;
    while (rest != null && rest.top.size() <= 2 * merged.size()) {
      rest.top.forEach(merged::putIfAbsent);
      rest = rest.below;
    }
    return new PendingEdits(file, clears, merged, rest);
  }
}
