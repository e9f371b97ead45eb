package io.herbrand.storage.file;

import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.table.TableChange;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Changes to images whose tables have a number and a text, and a way to compare images. */
final class Images {
  static final List<Column> COLUMNS =
      List.of(
          new Column("id", Type.of(Type.Kind.BIGINT), false),
          new Column("name", Type.of(Type.Kind.VARCHAR), true));

  /** So small that a few hundred rows take the paths of many millions. */
  static final FileThresholds SMALL = new FileThresholds(2000, 4000, 3000, 600_000, 500);

  /** How each table that this thread has made since its last commit came about. */
  private static final ThreadLocal<Map<Table, TableChange>> CHANGES =
      ThreadLocal.withInitial(HashMap::new);

  private Images() {}

  /** Commits an image that the other methods have made from the current one. */
  static DatabaseImage commit(DatabaseFiles files, DatabaseImage next) {
    Map<Table, TableChange> made = CHANGES.get();
    CHANGES.remove();
    DatabaseImage current = files.current();
    if (next.dictionary().pool() != current.dictionary().pool()) {
      return files.commitReclaimed(next);
    }
    List<String> dropped = new ArrayList<>(current.tables().keySet());
    Map<String, TableChange> changes = new LinkedHashMap<>();
    next.tables()
        .forEach(
            (key, table) -> {
              Table old = current.tables().get(key);
              TableChange change = made.getOrDefault(table, TableChange.none(table));
              if (change.before() == old) {
                dropped.remove(key);
                changes.put(key, change);
              } else {
                changes.put(key, TableChange.creating(table));
              }
            });
    return files.commit(new CommitRecord(current, next.definitions(), dropped, changes));
  }

  private static DatabaseImage put(DatabaseImage image, String key, TableChange change) {
    TableChange earlier = CHANGES.get().get(change.before());
    CHANGES.get().put(change.after(), earlier == null ? change : earlier.then(change));
    return put(image, key, change.after());
  }

  static DatabaseFiles open(Path directory) {
    return DatabaseFiles.open(directory, new FaultyDisk(directory), SMALL);
  }

  static DatabaseImage put(DatabaseImage image, String key, Table table) {
    Map<String, Table> tables = new LinkedHashMap<>(image.tables());
    tables.put(key, table);
    return new DatabaseImage(image.dictionary(), tables, image.definitions());
  }

  static DatabaseImage drop(DatabaseImage image, String key) {
    Map<String, Table> tables = new LinkedHashMap<>(image.tables());
    tables.remove(key);
    return new DatabaseImage(image.dictionary(), tables, image.definitions());
  }

  static DatabaseImage define(DatabaseImage image, String definitions) {
    return new DatabaseImage(image.dictionary(), image.tables(), definitions);
  }

  static Table table(DatabaseImage image, String key) {
    return Objects.requireNonNull(image.tables().get(key));
  }

  /** The current image with more rows, each with a name of its own. */
  static DatabaseImage insert(DatabaseFiles files, String key, int from, int to) {
    return insert(files, key, from, to, id -> new Value.Text("name " + id));
  }

  /** The current image with more rows, of which one in a thousand has a name. */
  static DatabaseImage insertSparse(DatabaseFiles files, String key, int from, int to) {
    return insert(
        files, key, from, to, id -> id % 1000 == 0 ? new Value.Text("n" + id) : Value.NULL);
  }

  static DatabaseImage insert(
      DatabaseFiles files, String key, int from, int to, IntFunction<Value> name) {
    DatabaseImage image = files.current();
    Table table = image.tables().getOrDefault(key, Table.empty(COLUMNS, files.segmentStore()));
    Table.Appender rows = table.append();
    for (int id = from; id < to; id++) {
      rows.add(new long[] {id, image.dictionary().encode(name.apply(id))});
    }
    return put(image, key, TableChange.none(table).appending(rows.finish()));
  }

  static DatabaseImage delete(DatabaseImage image, String key, Predicate<Long> id) {
    Relation rows = table(image, key).numberedRows();
    long[] ids = words(rows, 0);
    long[] slots = words(rows, rows.arity() - 1);
    int[] removed =
        IntStream.range(0, ids.length)
            .filter(row -> id.test(ids[row]))
            .map(row -> (int) slots[row])
            .toArray();
    return put(image, key, TableChange.deleting(table(image, key), removed));
  }

  static long[] words(Relation rows, int column) {
    long[] words = new long[rows.size()];
    rows.read(column, 0, words.length, words);
    return words;
  }

  static List<Value> values(DatabaseImage image, String key, int column) {
    return Arrays.stream(words(table(image, key).rows(), column))
        .mapToObj(image.dictionary()::decode)
        .toList();
  }

  /** Equal for images with equal contents. It also looks each value up, to see the same word. */
  static String digest(DatabaseImage image) {
    StringBuilder digest = new StringBuilder(image.definitions());
    for (String key : new TreeSet<>(image.tables().keySet())) {
      Table table = table(image, key);
      long hash = 0;
      for (int column = 0; column < table.columns().size(); column++) {
        for (long word : words(table.rows(), column)) {
          hash = 31 * hash + (Words.isInterned(word) ? hashOf(word, image.dictionary()) : word);
        }
      }
      digest
          .append(' ')
          .append(key)
          .append(table.columns())
          .append(table.rows().size())
          .append('#')
          .append(hash);
    }
    return digest.toString();
  }

  private static int hashOf(long word, Dictionary dictionary) {
    Value value = dictionary.decode(word);
    if (dictionary.encode(value) != word) {
      throw new AssertionError(value + " has two words");
    }
    return value.hashCode();
  }

  /** What a directory holds after recovery. To save time, closing makes no checkpoint. */
  static String digestOf(Path directory) {
    FaultyDisk disk = new FaultyDisk(directory);
    try (DatabaseFiles files = DatabaseFiles.open(directory, disk, SMALL)) {
      disk.fail(FaultyDisk.Fault.DEAD, 0);
      return digest(files.current());
    }
  }

  /** What the end of the process would leave. */
  static Path copy(Path directory, Path target) {
    try {
      Files.createDirectories(target);
      for (String name : DatabaseDirectory.list(directory)) {
        Files.copy(directory.resolve(name), target.resolve(name));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return target;
  }

  static long bytesOf(Path directory) {
    return DatabaseDirectory.list(directory).stream()
        .mapToLong(name -> directory.resolve(name).toFile().length())
        .sum();
  }

  /** The name and a hash of each file. */
  static Map<String, Integer> filesOf(Path directory) {
    Map<String, Integer> files = new TreeMap<>();
    for (String name : DatabaseDirectory.list(directory)) {
      files.put(name, Arrays.hashCode(FieldDecoder.readFile(directory.resolve(name))));
    }
    return files;
  }

  static Path fileOf(Path directory, String prefix) {
    return directory.resolve(
        DatabaseDirectory.list(directory).stream()
            .filter(name -> name.startsWith(prefix))
            .sorted()
            .findFirst()
            .orElseThrow());
  }
}
