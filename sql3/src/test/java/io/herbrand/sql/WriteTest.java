package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WriteTest {
  private final Session session = new Database().openSession(SessionOptions.defaults());

  @Test
  void preparedWritesAgreeWithAMap() {
    run("CREATE TABLE t (k INTEGER PRIMARY KEY, v BIGINT)");
    Prepared insert = session.prepare(SqlText.of("INSERT INTO t (v, k) VALUES (?, ?)"));
    Prepared update = session.prepare(SqlText.of("UPDATE t SET v = ? WHERE k = ?"));
    Prepared delete = session.prepare(SqlText.of("DELETE FROM t WHERE v > ? AND k = ?"));
    Map<Long, Long> expected = new TreeMap<>();
    Random random = new Random(4);
    for (int step = 0; step < 600; step++) {
      long key = random.nextInt(40);
      long value = random.nextLong();
      Long old = expected.get(key);
      if (step % 3 == 0 && old != null) {
        assertThatThrownBy(() -> count(insert, value, key)).hasMessageContaining("twice");
      } else if (step % 3 == 0) {
        assertThat(count(insert, value, key)).isOne();
        expected.put(key, value);
      } else if (step % 3 == 1) {
        assertThat(count(update, value, key)).isEqualTo(old == null ? 0 : 1);
        expected.replace(key, value);
      } else {
        boolean goes = old != null && old > value && expected.remove(key, old);
        assertThat(count(delete, value, key)).isEqualTo(goes ? 1 : 0);
      }
    }
    assertThat(run("SELECT * FROM t ORDER BY k"))
        .isNotEmpty()
        .isEqualTo(
            expected.entrySet().stream().map(e -> e.getKey() + " | " + e.getValue()).toList());
  }

  @Test
  void readerKeepsItsRowsWhileALargeTableChanges() {
    run(
        """
        CREATE TABLE t AS WITH RECURSIVE n(i) AS (SELECT 0 UNION SELECT i + 1 FROM n WHERE i < 399)
        SELECT a.i * 400 + b.i AS k FROM n a, n b
        """);
    Result before = session.execute("TABLE t");
    run("DELETE FROM t WHERE k % 3 = 0 OR k BETWEEN 50000 AND 140000");
    run("UPDATE t SET k = -k WHERE k > 150000");
    assertThat(run("SELECT count(*), min(k), max(k) FROM t"))
        .containsExactly("46665 | -159998 | 149999");
    assertThat(Answers.lines(before)).hasSize(160000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(HEADER false)",
        "(FORMAT csv, HEADER)",
        "(FORMAT text)",
        "(DELIMITER ';', QUOTE '''', ESCAPE '\\', NULL 'none', ENCODING 'UTF-16LE', HEADER)"
      })
  void copyReadsWhatItWrote(String options, @TempDir Path folder) {
    run("CREATE TABLE t (n DECIMAL(4,2), s TEXT)");
    run(
        """
        INSERT INTO t VALUES (1.5, ''), (NULL, NULL), (2, 'a,b;"c" ''d'''), (3, 'none'), (4, '\\N'),
          (5, 'x' || chr(10) || chr(13) || chr(9) || '\\'), (6, ' ä '), (7, ' "q"')
        """);
    assertCopiesBack(options, folder, 8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(HEADER)", "(FORMAT text)"})
  void copyKeepsEveryType(String options, @TempDir Path folder) {
    run(
        """
        CREATE TABLE t (a TEXT[], u UUID, b BYTEA, z TIMESTAMPTZ, i INTERVAL,
          r ROW(x INT, y TEXT), n INT[][])
        """);
    run(
        """
        INSERT INTO t VALUES
          (ARRAY['a,b', '"', NULL, 'NULL', '', chr(92), chr(10)], gen_random_uuid(), X'00ff',
            '2024-01-01 01:00+01', '-1 mon 2 days -03:00:00.5', ROW(1, 'a "b'), '{{1},{2,3}}'),
          ('{}', NULL, '', NULL, '0', ROW(NULL, ''), NULL)
        """);
    assertCopiesBack(options, folder, 2);
  }

  private void assertCopiesBack(String options, Path folder, int rows) {
    run("CREATE TABLE again AS TABLE t WITH NO DATA");
    Path file = folder.resolve("t.csv");
    assertThat(session.execute("COPY t TO '" + file + "' " + options))
        .isEqualTo(new Result.Update("COPY", rows));
    run("COPY again FROM '" + file + "' " + options);
    assertThat(run("TABLE again")).isEqualTo(run("TABLE t"));
  }

  @Test
  void copyTakesTheOptionsForLocalFiles(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("in.csv"), "Stock\nDay;N\n01/02/24;1.234\nend\n");
    String options = "(SKIP 1, FOOTER 1, DATE_ORDER dmy, DECIMAL_SEPARATOR ',')";
    run("CREATE TABLE inferred FROM '" + file + "' " + options);
    run("CREATE TABLE t (n INT, \"day\" DATE)");
    run("COPY t FROM '" + file + "' " + options);
    assertThat(run("TABLE inferred")).containsExactly("2024-02-01 | 1234");
    assertThat(run("TABLE t")).containsExactly("1234 | 2024-02-01");
    assertThatThrownBy(() -> run("COPY t (n, \"day\") FROM '" + file + "' " + options))
        .hasMessageContaining("in another place");
    run("COPY (SELECT '=1', -1) TO '" + file + "'");
    assertThat(Files.readString(file)).isEqualTo("column1,column2\n'=1,-1\n");
  }

  @Test
  void failedCopyLeavesTheFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("out.csv");
    run("COPY (SELECT CAST(1.5 AS DECIMAL(3,2)) AS x) TO '" + file + "' CSV HEADER");
    assertThatThrownBy(() -> run("COPY (SELECT '€') TO '" + file + "' (ENCODING 'LATIN1')"))
        .hasMessageContaining("encoding");
    assertThat(Files.readString(file)).isEqualTo("x\n1.50\n");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
    run("CREATE TABLE t (note TEXT DEFAULT 'none', x DECIMAL)");
    run("COPY t (x) FROM '" + file + "' CSV HEADER");
    assertThat(run("TABLE t")).containsExactly("none | 1.5");
  }

  private static long count(Prepared statement, long first, long second) {
    List<BoundValue> values =
        List.of(BoundValue.of(new Value.Int(first)), BoundValue.of(new Value.Int(second)));
    return ((Result.Update) statement.execute(values, new RunContext(), Prepared.ALL_ROWS))
        .rowCount();
  }

  private List<String> run(String sql) {
    return Answers.lines(session.execute(sql));
  }
}
