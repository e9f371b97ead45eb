package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.EntryEdit;
import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.connectors.chronicle.SharedMap;
import io.herbrand.connectors.chronicle.TextMap;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Writes to a shared table. All rows are checked before any is written, and they stay values, so
 * the database's dictionary gets none. An entry is written only if it still holds what the
 * statement saw, so no other writer's change is lost. If the statement fails, its edits are taken
 * back. One that is not all of its transaction leaves the writing to the commit.
 */
final class SharedWriter extends TableWriter {
  private final SharedTable table;
  private final SharedFile file;
  private final SharedReads reads;
  private final SharedTransaction transaction;
  private final MemoryBudget budget;
  private final List<Value> row;
  private final Set<String> removed = new HashSet<>();
  private final Map<String, String> added = new LinkedHashMap<>();
  private boolean movesRows;

  /** What {@link #finish} does with the open map. It gives the number of rows. */
  private ToLongFunction<SharedMap> write = this::insert;

  SharedWriter(SharedTable table, List<Integer> assigned, TableAccess access) {
    super(table, assigned, access);
    this.table = table;
    this.file = table.file();
    this.reads = SharedReads.of(access);
    this.transaction = SharedTransaction.of(access);
    this.budget = context.budget().account();
    this.row = new ArrayList<>(Collections.nCopies(table.columns().size(), Value.NULL));
  }

  @Override
  public void set(int column, Value value) {
    row.set(column, value);
  }

  @Override
  protected void addRow() {
    String key = file.keyOf(row);
    String value = file.valueOf(row);
    budget.reserve(SharedReads.bytesOf(key, value));
    if (added.putIfAbsent(key, value) != null) {
      throw file.duplicate(key);
    }
  }

  @Override
  public void update(MatchQuery query, Consumer<List<Value>> assign) {
    write = map -> modify(map, query, match -> replace(match, assign));
  }

  private void replace(List<Value> match, Consumer<List<Value>> assign) {
    for (int column = 0; column < row.size(); column++) {
      if (!assigned.contains(column)) {
        set(column, match.get(column));
      }
    }
    assign.accept(match);
    endRow();
    movesRows |= !file.keyOf(row).equals(file.keyOf(match));
  }

  @Override
  public void delete(MatchQuery query) {
    write = map -> modify(map, query, match -> {});
  }

  @Override
  public void truncate() {
    write =
        map -> {
          map.checkUnlocked(context);
          transaction.clear(file);
          return 0;
        };
  }

  @Override
  public TableDelta finish() {
    try (SharedMap map = transaction.access(file)) {
      try {
        return new TableDelta.Counted(table, write.applyAsLong(map));
      } catch (RuntimeException | Error e) {
        SharedMap.undo(List.of(map), e);
        throw e;
      }
    }
  }

  private long insert(SharedMap map) {
    writeTogether(map);
    return added.size();
  }

  /**
   * A row that has changed since it was read is read and judged again, as PostgreSQL does under
   * READ COMMITTED. Rows that get other keys depend on one another, so they get no second try.
   */
  private long modify(SharedMap map, MatchQuery query, Consumer<List<Value>> replace) {
    collect(query, key -> true, replace);
    long start = System.nanoTime();
    long count = 0;
    while (!movesRows && transaction.writesThrough()) {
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
      MatchQuery query, Predicate<String> isWanted, Consumer<List<Value>> replace) {
    removed.clear();
    added.clear();
    budget.releaseAll();
    MemoryBudget matches = context.openScope();
    for (List<Value> match : query.run()) {
      String key = file.keyOf(match);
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
    boolean writesThrough = transaction.writesThrough();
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
      transaction.add(file, keys.stream().map(this::editOf).toList());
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
