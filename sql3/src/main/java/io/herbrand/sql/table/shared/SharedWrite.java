package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.EntryEdit;
import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.connectors.chronicle.SharedMap;
import io.herbrand.connectors.chronicle.TextMap;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * One INSERT, UPDATE or DELETE on a shared table. All rows are checked before any is written. An
 * entry is written only if it still holds what the statement saw, so no other writer's change is
 * lost. If the statement fails, its edits are taken back. One that is not all of its transaction
 * leaves the writing to the commit.
 */
public final class SharedWrite {
  private final SharedFile file;
  private final SharedReads reads;
  private final RunContext context;
  private final MemoryBudget budget;
  private final Set<String> removed = new HashSet<>();
  private final Map<String, String> added = new LinkedHashMap<>();
  private boolean movesRows;

  public SharedWrite(SharedFile file, SharedReads reads, RunContext context) {
    this.file = file;
    this.reads = reads;
    this.budget = reads.newAccount();
    this.context = context;
  }

  /** Checks a new row, and keeps it for {@link #insert}. */
  public void add(List<Value> row) {
    context.check();
    String key = file.keyOf(row);
    String value = file.valueOf(row);
    budget.reserve(SharedReads.bytesOf(key, value));
    if (added.putIfAbsent(key, value) != null) {
      throw file.duplicate(key);
    }
  }

  /** Writes the rows that were added, and returns their number. */
  public long insert() {
    return allOrNothing(
        map -> {
          writeTogether(map);
          return added.size();
        });
  }

  /** Runs the query, whose rows start with the table's columns, and deletes those rows. */
  public long delete(Supplier<Iterable<List<Value>>> query) {
    return allOrNothing(map -> modify(map, query, match -> {}));
  }

  /** As {@link #delete}, with a new row in the place of each. */
  public long update(Supplier<Iterable<List<Value>>> query, UnaryOperator<List<Value>> newRow) {
    Consumer<List<Value>> replace =
        match -> {
          List<Value> row = newRow.apply(match);
          movesRows |= !file.keyOf(row).equals(file.keyOf(match));
          add(row);
        };
    return allOrNothing(map -> modify(map, query, replace));
  }

  private long allOrNothing(ToLongFunction<SharedMap> write) {
    try (SharedMap map = reads.transaction().access(file)) {
      try {
        return write.applyAsLong(map);
      } catch (RuntimeException | Error e) {
        SharedMap.undo(List.of(map), e);
        throw e;
      }
    }
  }

  /**
   * A row that has changed since it was read is read and judged again, as PostgreSQL does under
   * READ COMMITTED. Rows that get other keys depend on one another, so they get no second try.
   */
  private long modify(
      SharedMap map, Supplier<Iterable<List<Value>>> query, Consumer<List<Value>> replace) {
    collect(query, key -> true, replace);
    long start = System.nanoTime();
    long count = 0;
    while (!movesRows && reads.transaction().writesThrough()) {
      Set<String> overtaken = writeEach(map);
      count += removed.size() - overtaken.size();
      if (overtaken.isEmpty()) {
        return count;
      }
      if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(TextMap.PATIENCE_SECONDS)) {
        throw file.conflict();
      }
      reads.readAgain(file, overtaken);
      collect(query, overtaken::contains, replace);
    }
    writeTogether(map);
    return count + removed.size();
  }

  private void collect(
      Supplier<Iterable<List<Value>>> query,
      Predicate<String> isWanted,
      Consumer<List<Value>> replace) {
    removed.clear();
    added.clear();
    budget.releaseAll();
    MemoryBudget matches = context.openScope();
    for (List<Value> match : query.get()) {
      String key = file.keyOf(match);
      // A row that joins with several others is changed once, by the first of them.
      if (isWanted.test(key) && removed.add(key)) {
        budget.reserve(SharedReads.bytesOf(key, null));
        replace.accept(match);
      }
    }
    context.closeScope(matches);
  }

  /** Returns the keys that another writer has changed first. */
  private Set<String> writeEach(SharedMap map) {
    Set<String> overtaken = new HashSet<>();
    map.lockForWriting(context);
    for (String key : removed) {
      if (!map.apply(editOf(key), context)) {
        overtaken.add(key);
      }
    }
    map.unlock();
    return overtaken;
  }

  private void writeTogether(SharedMap map) {
    boolean writesThrough = reads.transaction().writesThrough();
    if (writesThrough) {
      map.lockForWriting(context);
    } else {
      map.lockForReading(context);
    }
    List<String> keys = new ArrayList<>(removed);
    for (String key : added.keySet()) {
      if (!removed.contains(key)) {
        context.check();
        if (reads.holds(file, key, map)) {
          throw file.duplicate(key);
        }
        keys.add(key);
      }
    }
    if (!writesThrough) {
      reads.transaction().add(file, keys.stream().map(this::editOf).toList());
      return;
    }
    for (String key : keys) {
      if (!map.apply(editOf(key), context)) {
        throw removed.contains(key) ? file.conflict() : file.duplicate(key);
      }
    }
  }

  private EntryEdit editOf(String key) {
    return new EntryEdit(
        key, removed.contains(key) ? reads.valueOf(file, key) : null, added.get(key));
  }
}
