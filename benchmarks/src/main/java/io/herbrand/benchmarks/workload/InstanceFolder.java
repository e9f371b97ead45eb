package io.herbrand.benchmarks.workload;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * An instance on disk, with a CSV file for each table. Systems run with this as their directory.
 */
public record InstanceFolder(Instance instance, Path path, List<CsvFile> files) {
  /** A table's file, which has a header. Each column is a name and an SQL type. */
  public record CsvFile(String table, List<String> columns) {
    public String fileName() {
      return table + ".csv";
    }

    public List<String> columnNames() {
      return columns.stream().map(column -> column.substring(0, column.indexOf(' '))).toList();
    }

    private String fact(String row) {
      StringJoiner fact = new StringJoiner(",", table + "(", ").");
      String[] fields = row.split(",", -1);
      for (int i = 0; i < fields.length; i++) {
        boolean text = columns.get(i).endsWith("VARCHAR");
        fact.add(text ? '"' + fields[i].replace("\\", "\\\\") + '"' : fields[i]);
      }
      return fact.toString();
    }
  }

  /** Writes the tables to {@code path}. Real graphs are read from {@code data}. */
  public static InstanceFolder write(Instance instance, Path data, Path path) throws IOException {
    // The first draws of a Random are nearly the same for neighbouring seeds.
    Random random = new Random(new SplittableRandom(instance.seed()).nextLong());
    List<CsvFile> files = new ArrayList<>();
    for (GeneratedTable table :
        instance.workload().input().tables(random, instance.scale(), data)) {
      CsvFile file = new CsvFile(table.name(), table.columns());
      try (Writer out = Files.newBufferedWriter(path.resolve(file.fileName()))) {
        out.write(String.join(",", file.columnNames()) + "\n");
        writeLines(table.rows(), out);
      }
      files.add(file);
    }
    return new InstanceFolder(instance, path, files);
  }

  public String text(WorkloadLanguage language) {
    return instance.workload().text(language).orElseThrow();
  }

  /** The SQL statements that create the tables and load their files. */
  public List<String> loadingStatements() {
    List<String> statements = new ArrayList<>();
    for (CsvFile file : files) {
      statements.add(
          "CREATE TABLE %s (%s)".formatted(file.table(), String.join(", ", file.columns())));
      statements.add(
          "COPY %s FROM '%s' (FORMAT csv, HEADER)".formatted(file.table(), file.fileName()));
    }
    return statements;
  }

  /** Writes a program that starts with the tables as facts, and returns its file name. */
  public String programWithFacts(WorkloadLanguage language) throws IOException {
    String name = "facts-and-rules";
    try (Writer out = Files.newBufferedWriter(path.resolve(name))) {
      for (CsvFile file : files) {
        try (Stream<String> lines = Files.lines(path.resolve(file.fileName()))) {
          writeLines(lines.skip(1).map(file::fact), out);
        }
      }
      out.write(text(language));
    }
    return name;
  }

  /** Writes Herbrand's program, which loads CSV unless it is a search, and returns its name. */
  public String herbrandProgram() throws IOException {
    if (instance.workload().isSearch()) {
      return programWithFacts(WorkloadLanguage.HERBRAND_RULES);
    }
    StringBuilder program = new StringBuilder();
    for (CsvFile file : files) {
      program.append("#load(\"%s\", %s).\n".formatted(file.fileName(), file.table()));
    }
    String name = "rules.dl";
    Files.writeString(path.resolve(name), program.append(text(WorkloadLanguage.HERBRAND_RULES)));
    return name;
  }

  /** Different values from the first column of the first table, chosen by the seed. */
  public List<String> sampleKeys(int count) throws IOException {
    try (Stream<String> lines = Files.lines(path.resolve(files.get(0).fileName()))) {
      List<String> keys = lines.skip(1).map(row -> row.split(",", -1)[0]).distinct().toList();
      return List.copyOf(RandomChoices.sample(new Random(instance.seed()), keys, count));
    }
  }

  private static void writeLines(Stream<String> lines, Writer out) throws IOException {
    for (var rest = lines.iterator(); rest.hasNext(); ) {
      out.write(rest.next());
      out.write('\n');
    }
  }
}
