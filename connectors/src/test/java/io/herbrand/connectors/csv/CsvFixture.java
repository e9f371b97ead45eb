package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Loads files from strings. Options are given as names and values in turn. */
abstract class CsvFixture {
  final Dictionary dictionary = new Dictionary();

  final RunContext work = new RunContext();

  @TempDir Path folder;

  Table infer(String content, String... options) {
    return infer(content.getBytes(StandardCharsets.UTF_8), options);
  }

  Table infer(byte[] content, String... options) {
    work.clearNotices();
    return new CsvLoad(write(content), options(options), dictionary, work)
        .infer(SegmentStore.MEMORY);
  }

  Table copy(List<Column> columns, String content, String... options) {
    return copy(columns, content.getBytes(StandardCharsets.UTF_8), options);
  }

  Table copy(List<Column> columns, byte[] content, String... options) {
    List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
    Path file = write(content);
    work.clearNotices();
    return new CsvLoad(file, options(options), dictionary, work)
        .appendTo(Table.empty(columns), all, /* listed= */ false);
  }

  /** Those of the last load, a line each. */
  String notices() {
    return String.join("\n", work.notices());
  }

  Path write(byte[] content) {
    try {
      return Files.write(folder.resolve("data.csv"), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each row with a bar between its values, and NULL as a question mark. */
  List<String> rows(Table table) {
    List<String> rows = new ArrayList<>();
    long[] word = new long[1];
    for (int row = 0; row < table.rows().size(); row++) {
      StringJoiner values = new StringJoiner("|");
      for (int column = 0; column < table.columns().size(); column++) {
        table.rows().read(column, row, 1, word);
        values.add(word[0] == Words.NULL ? "?" : Coercion.toText(dictionary.decode(word[0])));
      }
      rows.add(values.toString());
    }
    return rows;
  }

  List<List<Value>> values(Table table) {
    List<List<Value>> rows = new ArrayList<>();
    long[] word = new long[1];
    for (int row = 0; row < table.rows().size(); row++) {
      List<Value> values = new ArrayList<>();
      for (int column = 0; column < table.columns().size(); column++) {
        table.rows().read(column, row, 1, word);
        values.add(dictionary.decode(word[0]));
      }
      rows.add(values);
    }
    return rows;
  }

  record Loaded(List<List<Value>> rows, List<String> notices) {}

  /** Loads a file as the tasks of a cluster do. */
  static Loaded inSplits(Path file, long splitBytes, String... options) {
    SplitLoad load = new SplitLoad(LocalFile.sourceAt(file, new RunContext()), options(options));
    SplitLoad.Plan plan =
        load.survey(
            splitBytes, Set.of(), splits -> splits.stream().map(SplitLoad.Split::survey).toList());
    List<List<Value>> rows = new ArrayList<>();
    for (SplitLoad.SplitRows split : plan.rows()) {
      try (Stream<List<Value>> values = split.open()) {
        values.forEach(rows::add);
      }
    }
    return new Loaded(rows, plan.notices());
  }

  /** Nullable columns, from a text such as {@code id BIGINT, name VARCHAR}. */
  static List<Column> columns(String definitions) {
    List<Column> columns = new ArrayList<>();
    for (String definition : definitions.split(", ", -1)) {
      String[] parts = definition.split(" ", -1);
      columns.add(new Column(parts[0], Type.of(Type.Kind.valueOf(parts[1])), true));
    }
    return columns;
  }

  static CsvOptions options(String... namesAndValues) {
    CsvOptions options = CsvOptions.defaults();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      options = options.with(namesAndValues[i], namesAndValues[i + 1]);
    }
    return options;
  }
}
