package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.persist.FileMedium;
import io.herbrand.sql.persist.MemoryMedium;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.transaction.DatabaseStore;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that no row uses are freed, in memory and in files, and nothing that is in use is. */
class ReclaimTest {
  private static final int MB = 1 << 20;

  /** Each round makes 1 MB of new values. */
  private static final int ROUNDS = 40;

  private static final String ROWS =
      "SELECT i, repeat('x', 50000) || i || '/' || CAST(? AS INT) FROM generate_series(1, 20) g(i)";
  private static final String UPDATE =
      "UPDATE t SET s = repeat('x', 50000) || id || '/' || CAST(? AS INT)";
  private static final String ENDS = "SELECT substring(s FROM 50001) FROM t WHERE id = 7";

  @TempDir Path directory;
  private DatabaseStore store = new DatabaseStore(TableKinds.emptyCatalog(), new MemoryMedium());
  private Session session = open();

  @AfterEach
  void close() {
    session.close();
    store.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void updatesDeletesAndDropsFreeTheirTexts(boolean inFiles) throws IOException {
    start(inFiles);
    Prepared update = prepare(UPDATE);
    Prepared insert = prepare("INSERT INTO t " + ROWS);
    rounds(
        round -> {
          switch (round / 10) {
            case 0 -> run("DELETE FROM t");
            case 1 -> run("TRUNCATE t");
            case 2 -> run("DROP TABLE t", "CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR)");
            default -> {}
          }
          run(round < 30 ? insert : update, round);
        });
    assertThat(run(ENDS)).containsExactly("7/40");
    assertSmall();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void writesThatFailOrAreRolledBackFreeTheirTexts(boolean inFiles) throws IOException {
    start(inFiles);
    Prepared update = prepare(UPDATE);
    Prepared repeatKeys = prepare("INSERT INTO t " + ROWS);
    rounds(
        round -> {
          if (round % 2 == 0) {
            run("BEGIN");
            run(update, round);
            run("ROLLBACK");
          } else {
            assertThatThrownBy(() -> run(repeatKeys, round)).hasMessageContaining("twice");
          }
        });
    assertThat(run(ENDS)).containsExactly("7/0");
    assertSmall();
  }

  @ParameterizedTest
  @CsvSource({
    "false,COMMIT,7/40",
    "true,COMMIT,7/40",
    "true,ROLLBACK,7/0",
    "true,ROLLBACK TO s,7/-1"
  })
  void aLongTransactionFreesItsTextsAsItGoes(boolean inFiles, String end, String expected)
      throws IOException {
    start(inFiles);
    Prepared update = prepare(UPDATE);
    run("BEGIN");
    run(update, -1);
    run("SAVEPOINT s");
    Dictionary first = store.snapshot().storage().dictionary();
    rounds(round -> run(update, round));
    assertThat(first.pool().totalBytes()).isLessThan(12 * MB);
    assertThat(bytesOnDisk()).isLessThan(12 * MB);
    assertThat(run(ENDS)).containsExactly("7/40");
    run(end, "COMMIT");
    assertThat(run(ENDS)).containsExactly(expected);
    assertSmall();
    if (inFiles) {
      close();
      openFiles();
      assertThat(run(ENDS)).containsExactly(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void soDoABatchAndRollbacksToOneSavepoint(boolean inFiles) throws IOException {
    start(inFiles);
    Prepared update = prepare(UPDATE);
    Dictionary first = store.snapshot().storage().dictionary();
    update.executeBatch(
        IntStream.range(0, 20).mapToObj(ReclaimTest::parameter).toList(), new RunContext());
    assertThat(first.pool().totalBytes()).isLessThan(12 * MB);
    Dictionary second = store.snapshot().storage().dictionary();
    run("BEGIN", "SAVEPOINT s");
    for (int round = 20; round < ROUNDS; round++) {
      run(update, round);
      run("ROLLBACK TO s");
    }
    assertThat(second.pool().totalBytes()).isLessThan(20 * MB);
    run("COMMIT");
    assertThat(run(ENDS)).containsExactly("7/19");
    assertSmall();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "VARCHAR[]; ARRAY[s, 'kept', NULL]",
        "ROW(a INT, b VARCHAR[]); ROW(id, ARRAY[s])",
        "BYTEA; CAST(s AS BYTEA)",
        "DECIMAL; CAST(id || '00000000000000000000000.5' AS DECIMAL) + length(s)",
        "UUID; CAST(md5(s) AS UUID)",
        "INTERVAL; INTERVAL '1 day' * id"
      })
  void valuesOfOtherTypesKeepTheirMeaning(String type, String value) throws IOException {
    start(false);
    run("CREATE TABLE u (id INT, v " + type + ")");
    Prepared update = prepare(UPDATE);
    Prepared copy = prepare("INSERT INTO u SELECT id, " + value + " FROM t");
    for (int round = 1; round <= 12; round++) {
      run(update, round);
      run("DELETE FROM u");
      copy.execute(List.of(), new RunContext(), Prepared.ALL_ROWS);
    }
    run("CHECKPOINT");
    assertThat(store.snapshot().storage().dictionary().pool().totalBytes()).isLessThan(3 * MB);
    assertThat(run("SELECT v FROM u ORDER BY id"))
        .hasSize(20)
        .isEqualTo(run("SELECT " + value + " FROM t ORDER BY id"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readersCachedResultsKeysAndPreparedQueriesStayRight(boolean inFiles) {
    start(inFiles);
    run(
        "CREATE TABLE edge (a VARCHAR PRIMARY KEY, b VARCHAR)",
        "INSERT INTO edge VALUES ('ash', 'birch'), ('birch', 'cedar')",
        "CREATE VIEW loud AS SELECT upper(a) AS a, b FROM edge");
    Prepared lookup = prepare("SELECT b FROM edge WHERE a = 'birch'");
    Prepared update = prepare(UPDATE);
    Result unread = session.execute(ENDS);
    try (Session reader = open()) {
      reader.execute("BEGIN");
      reader.execute("TABLE t");
      for (int round = 1; round <= 20; round++) {
        run(update, round);
        assertThat(run("TABLE loud")).containsExactlyInAnyOrder("ASH | birch", "BIRCH | cedar");
        assertThat(Answers.lines(lookup.execute(List.of(), new RunContext(), Prepared.ALL_ROWS)))
            .containsExactly("cedar");
        assertThatThrownBy(() -> run("INSERT INTO edge VALUES ('ash', 'fir')"))
            .hasMessageContaining("twice");
      }
      assertThat(Answers.lines(reader.execute(ENDS))).containsExactly("7/0");
    }
    assertThat(Answers.lines(unread)).containsExactly("7/0");
  }

  @Test
  void tablesOfOldValuesAreNotCopied() {
    run(
        "CREATE TABLE old AS SELECT repeat('o', 50000) || i AS s FROM generate_series(1, 100) g(i)");
    start(false);
    run("CREATE TABLE older AS SELECT min(s) AS s FROM old");
    Table before = rowsOf("older");
    Dictionary first = store.snapshot().storage().dictionary();
    Prepared update = prepare(UPDATE);
    IntStream.range(1, 12).forEach(round -> run(update, round));
    assertThat(store.snapshot().storage().dictionary()).isNotSameAs(first);
    assertThat(rowsOf("older")).isSameAs(before);
    assertThat(run("SELECT count(*) FROM old WHERE s = repeat('o', 50000) || 42"))
        .containsExactly("1");
  }

  @Test
  void noViewProgramOrPreparedStatementHoldsOnToOldValues() {
    start(false);
    run(
        "CREATE VIEW v AS SELECT id FROM t WHERE s <> 'a'",
        "CREATE PROGRAM p AS $$ q(X) :- t(X, _). $$",
        "TABLE v",
        "TABLE q");
    List<Prepared> statements = new ArrayList<>();
    for (String text :
        List.of(
            "SELECT s FROM t WHERE id = ?",
            "INSERT INTO t VALUES (? + 100, 'a')",
            "UPDATE t SET s = s || 'b' WHERE id = ?",
            "INSERT INTO t VALUES (?, 'a')",
            "INSERT INTO t SELECT id + 200, s FROM t WHERE id = ?",
            "INSERT INTO t VALUES (? + 300, (SELECT max(s) FROM t))",
            "UPDATE t SET s = ?",
            "UPDATE t SET s = DEFAULT WHERE id = ?",
            "CREATE OR REPLACE TABLE u AS SELECT id FROM t WHERE id = ?",
            "EXPLAIN SELECT * FROM v WHERE id = ?",
            "DELETE FROM t WHERE id = ?")) {
      statements.add(prepare(text));
      IntStream.range(21, 24).forEach(id -> run(statements.get(statements.size() - 1), id));
    }
    statements.add(prepare("EXPLAIN WHY q(1)"));
    statements.add(prepare("CREATE TABLE later (id INT)"));
    statements.add(prepare("DROP TABLE later"));
    statements.add(prepare("COPY t TO 'unused.csv'"));
    var values = new WeakReference<>(store.snapshot().storage().dictionary().pool());
    var rows = new WeakReference<>(rowsOf("t"));
    run("TRUNCATE t", "CHECKPOINT");
    System.gc();
    assertThat(values.get()).isNull();
    assertThat(rows.get()).isNull();
    assertThat(run(statements.get(0), 1)).isEmpty();
  }

  @Test
  void droppingATableFreesItsTextsAtOnce() {
    run(
        "CREATE TABLE big AS SELECT repeat('o', 50000) || i AS s FROM generate_series(1, 100) g(i)");
    run("DROP TABLE big");
    assertThat(store.snapshot().storage().dictionary().pool().totalBytes()).isZero();
  }

  private void start(boolean inFiles) {
    if (inFiles) {
      openFiles();
    }
    run("CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR)");
    run(prepare("INSERT INTO t " + ROWS), 0);
  }

  private void openFiles() {
    store = FileMedium.open(directory);
    session = open();
  }

  private Session open() {
    return new Session(store, SessionOptions.defaults(), () -> {});
  }

  private static void rounds(IntConsumer round) {
    IntStream.rangeClosed(1, ROUNDS).forEach(round);
  }

  private void assertSmall() throws IOException {
    assertThat(store.snapshot().storage().dictionary().pool().totalBytes()).isLessThan(12 * MB);
    assertThat(bytesOnDisk()).isLessThan(12 * MB);
  }

  private long bytesOnDisk() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private Prepared prepare(String statement) {
    return session.prepare(SqlText.of(statement));
  }

  private static List<BoundValue> parameter(int number) {
    return List.of(BoundValue.of(new Value.Int(number)));
  }

  private static List<String> run(Prepared statement, int number) {
    return Answers.lines(statement.execute(parameter(number), new RunContext(), Prepared.ALL_ROWS));
  }

  /** The rows of the last statement. */
  private List<String> run(String... statements) {
    List<String> rows = List.of();
    for (String statement : statements) {
      rows = Answers.lines(session.execute(statement));
    }
    return rows;
  }

  private Table rowsOf(String table) {
    return ((StoredTable) store.snapshot().table(QualifiedName.of(table))).table();
  }
}
