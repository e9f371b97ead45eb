package io.herbrand.cli.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.api.Reasoner;
import io.herbrand.api.Term;
import io.herbrand.storage.value.Value;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random tables go out through COPY TO and the csv format, and come back through COPY FROM, CREATE
 * TABLE FROM and #load, all without options. For a longer run, set the property csv.tables.
 */
class CsvRoundTripTest {
  private static final List<String> NAMES = List.of("id", "name", "a", "n1", "total", "day");

  /** A type, and the literals that a column of it draws from. */
  private static final List<List<String>> DOMAINS =
      List.of(
          List.of("VARCHAR", "id", "name", "a", "n2", "total", "Total", "ann"),
          List.of("VARCHAR", "1", "1.1", "1.10", "1,234.50", "1e3"),
          List.of("VARCHAR", "2024-02-29", "1/2/24", "Dec 31, 2024"),
          List.of("VARCHAR", "", " ", "NA", "true", "a;\"b\"", "two\nlines", "é😀"),
          List.of("VARCHAR", "=1+1", "'=1+1", "'tis", "@SUM(A1)", "+49 30 1234"),
          List.of("BOOLEAN", "true", "false"),
          List.of("SMALLINT", "1", "2", "3"),
          List.of("INTEGER", "2024", "-5"),
          List.of("BIGINT", "9223372036854775807"),
          List.of("DECIMAL(9, 3)", "1.234", "987", "1.1"),
          List.of("DOUBLE PRECISION", "1e300", "0.1", "NaN"),
          List.of("DATE", "2024-02-29"),
          List.of("TIME", "23:59:59.5"),
          List.of("TIMESTAMP", "2024-03-01 12:00:00.123456"),
          List.of("TIMESTAMPTZ", "2024-03-01 12:00:00+05:45"),
          List.of("INTERVAL", "1 day", "01:02:03"),
          List.of("UUID", "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"),
          List.of("BYTEA", "\\x", "\\x00ff"),
          List.of("INTEGER ARRAY", "{}", "{1,NULL}"));

  @TempDir Path folder;

  @Test
  void everyReaderTakesBackWhatEveryWriterWrote() throws IOException {
    for (int seed = 0; seed < Integer.getInteger("csv.tables", 30); seed++) {
      check(new Random(new Random(seed).nextLong()));
    }
  }

  private void check(Random random) throws IOException {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    names.subList(1 + random.nextInt(4), names.size()).clear();
    List<List<String>> domains =
        names.stream()
            .map(name -> DOMAINS.get(random.nextInt(random.nextBoolean() ? 5 : DOMAINS.size())))
            .toList();
    StringJoiner columns = new StringJoiner(", ", "(", ");");
    StringJoiner restored = new StringJoiner(", ", "SELECT ", " FROM inferred");
    for (int i = 0; i < names.size(); i++) {
      String name = '"' + names.get(i) + '"';
      String type = domains.get(i).get(0);
      columns.add(name + " " + type);
      // A text must have stayed one. Any other type is only as good as a file can tell.
      restored.add(
          type.equals("VARCHAR") ? name : "CAST(%s AS %s) AS %s".formatted(name, type, name));
    }
    List<List<Optional<String>>> rows = rows(domains, random);
    String table = "CREATE TABLE t " + columns + inserts(rows);
    Path file = folder.resolve("t.csv");
    String expected = sql("json", table + "COPY t TO '" + file + "'; TABLE t");

    assertThat(sql("csv", table + "TABLE t")).isEqualTo(Files.readString(file));
    assertThat(sql("json", "CREATE TABLE t " + columns + "COPY t FROM '" + file + "'; TABLE t"))
        .as(table)
        .isEqualTo(expected);
    String inferred = "CREATE TABLE inferred FROM '" + file + "';";
    assertThat(sql("json", inferred + restored)).as(table).isEqualTo(expected);
    checkLoad(file, domains, rows);
  }

  /** Facts are a set, which is compared by its size, its NULLs and its texts. */
  private static void checkLoad(
      Path file, List<List<String>> domains, List<List<Optional<String>>> rows) {
    int width = domains.size();
    String variables = String.join(",", IntStream.range(0, width).mapToObj(i -> "X" + i).toList());
    List<List<Term>> facts =
        new Reasoner()
            .onNotice(notice -> {})
            .addRules("#load(\"" + file + "\", p).")
            .cautious("p(" + variables + ")?");
    assertThat(facts).hasSameSizeAs(Set.copyOf(rows));
    for (int i = 0; i < width; i++) {
      int column = i;
      if (domains.get(column).get(0).equals("VARCHAR")) {
        assertThat(facts.stream().map(fact -> fact.get(column).toString()).distinct().toList())
            .hasSameElementsAs(
                rows.stream()
                    .map(
                        row ->
                            row.get(column)
                                .map(text -> Term.string(text).toString())
                                .orElse(Value.NULL.toString()))
                    .toList());
      }
    }
  }

  /** Literals, and nothing for NULL. */
  private static List<List<Optional<String>>> rows(List<List<String>> domains, Random random) {
    List<List<Optional<String>>> rows = new ArrayList<>();
    for (int count = random.nextInt(5); count > 0; count--) {
      boolean allNull = random.nextInt(5) == 0;
      List<Optional<String>> row = new ArrayList<>();
      for (List<String> domain : domains) {
        String literal = domain.get(1 + random.nextInt(domain.size() - 1));
        row.add(allNull || random.nextInt(6) == 0 ? Optional.empty() : Optional.of(literal));
      }
      rows.add(row);
    }
    return rows;
  }

  private static String inserts(List<List<Optional<String>>> rows) {
    StringBuilder script = new StringBuilder();
    for (List<Optional<String>> row : rows) {
      StringJoiner values = new StringJoiner(", ", "INSERT INTO t VALUES (", ");");
      for (Optional<String> literal : row) {
        values.add(literal.map(text -> "'" + text.replace("'", "''") + "'").orElse("NULL"));
      }
      script.append(values);
    }
    return script.toString();
  }

  private static String sql(String format, String script) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        SqlCommand.run(
            List.of("--format", format, "-e", script),
            InputStream.nullInputStream(),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    assertThat(code).as("%s%n%s", script, err.toString(UTF_8)).isZero();
    return out.toString(UTF_8);
  }
}
