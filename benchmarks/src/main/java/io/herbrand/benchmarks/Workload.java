package io.herbrand.benchmarks;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * A problem whose answer is one number.
 *
 * @param inputs by table name
 * @param sql a query that every SQL system takes as it is
 */
record Workload(String name, Map<String, Input> inputs, String sql) {
  /** An input as a CSV file with a header. */
  record TableFile(String table, String type, Path file) {}

  /** The names of the supplied graphs that are not in the folder. */
  List<String> missing(Path data) {
    List<String> missing = new ArrayList<>();
    for (Input input : inputs.values()) {
      if (input instanceof Input.Supplied supplied && supplied.find(data).isEmpty()) {
        missing.add(supplied.name());
      }
    }
    return missing;
  }

  /** Finds the supplied inputs in {@code data}, and writes the others to {@code scratch}. */
  List<TableFile> prepare(long seed, Path data, Path scratch) throws IOException {
    Random random = new Random(seed);
    List<TableFile> tables = new ArrayList<>();
    for (Map.Entry<String, Input> entry : new TreeMap<>(inputs).entrySet()) {
      Input input = entry.getValue();
      Path file = scratch.resolve(entry.getKey() + ".csv");
      if (input instanceof Input.Generated generated) {
        generated.generator().apply(random).writeCsv(file);
      } else if (input instanceof Input.Supplied supplied) {
        file = supplied.find(data).orElseThrow(() -> new NoSuchFileException(supplied.name()));
      }
      tables.add(new TableFile(entry.getKey(), input.type(), file.toAbsolutePath()));
    }
    return tables;
  }
}
