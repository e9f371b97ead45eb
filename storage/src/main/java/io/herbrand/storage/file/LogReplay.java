package io.herbrand.storage.file;

import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Applies the records of the log to the state of the last checkpoint, when a database is opened. It
 * writes no file, and makes one new version of a table however many records change it.
 */
final class LogReplay implements Consumer<FieldDecoder> {
  private final StoredPool pool;
  private final Map<String, Table> tables;
  private final Map<String, Edits> edited = new HashMap<>();
  private String definitions;
  private long removedRows;

  /** The changes to one table so far. */
  private record Edits(Table.Appender appender, IntStream.Builder removed) {}

  LogReplay(StoredPool pool, Map<String, Table> tables, String definitions) {
    this.pool = pool;
    this.tables = new LinkedHashMap<>(tables);
    this.definitions = definitions;
  }

  @Override
  public void accept(FieldDecoder record) {
    for (int left = record.count(); left > 0; left--) {
      pool.restore(record.bytes());
    }
    if (record.flag()) {
      definitions = record.text();
    }
    record.list(FieldDecoder::text).forEach(this::drop);
    for (int left = record.count(); left > 0; left--) {
      edit(record);
    }
  }

  private void drop(String key) {
    Table old = tables.remove(key);
    edited.remove(key);
    if (old != null) {
      // Rows that only the log had are not counted, but that there may be garbage is.
      removedRows += old.rows().size() + 1L;
    }
  }

  private void edit(FieldDecoder record) {
    String key = record.text();
    if (record.flag()) {
      drop(key);
      tables.put(key, Table.empty(ColumnFormat.read(record)));
    }
    Table table = tables.get(key);
    if (table == null) {
      throw record.damaged("it changes a table that does not exist");
    }
    Edits edits =
        edited.computeIfAbsent(
            key,
            unused ->
                new Edits(
                    table.withSegmentStore(SegmentStore.MEMORY).append(), IntStream.builder()));
    long[] row = new long[table.columns().size()];
    int added = record.nextInt();
    long[] words = record.longs(added * row.length);
    for (int slot = 0; slot < added; slot++) {
      for (int column = 0; column < row.length; column++) {
        row[column] = words[column * added + slot];
      }
      edits.appender.add(row);
    }
    for (int left = record.count(); left > 0; left--) {
      edits.removed.add(record.nextInt());
      removedRows++;
    }
  }

  long removedRows() {
    return removedRows;
  }

  DatabaseImage finish(SegmentStore segmentStore) {
    edited.forEach(
        (key, edits) -> {
          int[] removed = edits.removed.build().sorted().toArray();
          tables.put(key, edits.appender.finish().without(removed).withSegmentStore(segmentStore));
        });
    return new DatabaseImage(new Dictionary(pool), tables, definitions);
  }
}
