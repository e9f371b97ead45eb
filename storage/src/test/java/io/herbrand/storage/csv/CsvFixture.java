package io.herbrand.storage.csv;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** Loads files from strings. Options are given as names and values in turn. */
abstract class CsvFixture {
  final Dictionary dictionary = new Dictionary();

  @TempDir Path folder;

  Table infer(String content, String... options) {
    return infer(content.getBytes(StandardCharsets.UTF_8), options);
  }

  Table infer(byte[] content, String... options) {
    return Csv.loadInferred(write(content), options(options), dictionary, new Cancellation());
  }

  Table copy(List<Column> columns, String content, String... options) {
    return copy(columns, content.getBytes(StandardCharsets.UTF_8), options);
  }

  Table copy(List<Column> columns, byte[] content, String... options) {
    List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
    Path file = write(content);
    return Csv.load(
        file, options(options), Table.empty(columns), all, dictionary, new Cancellation());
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
