package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The limit of a statement holds for all that it has at one time, and for nothing else. */
class StatementMemoryTest extends SharedFixture {
  private final Session limited =
      database.openSession(SessionOptions.defaults().withMemoryBytes(4 << 20));

  @AfterEach
  void closeLimited() {
    limited.close();
  }

  @Test
  void valuesAndRowsAreCountedTogether() {
    run("CREATE TABLE n AS SELECT i FROM generate_series(1, 300000) g(i)");
    String texts = "SELECT i, repeat('x', 100000) || i FROM n WHERE i <= 25";
    String rows = "SELECT i + 1 FROM n";
    String both =
        "SELECT i + 1, CASE WHEN i <= 25 THEN repeat('x', 100000) || i END FROM n WHERE i <= 150000";
    assertThat(Answers.lines(limited.execute(texts))).hasSize(25);
    assertThat(Answers.lines(limited.execute(rows))).hasSize(300000);
    assertThatThrownBy(() -> limited.execute(both)).hasMessageContaining("4 MB is used up");
  }

  @Test
  void theCopyOfASharedTableAndItsNewRowsAreCounted() {
    run(
        create("wide (k INT PRIMARY KEY, v TEXT)", directory.resolve("w"))
            + " (CAPACITY 1000, ROW_BYTES 10000)");
    String fill = "INSERT INTO wide SELECT i, repeat('x', 10000) FROM generate_series(1, 500) g(i)";
    assertThatThrownBy(() -> limited.execute(fill)).hasMessageContaining("4 MB is used up");
    run(fill);
    assertThatThrownBy(() -> limited.execute("SELECT count(*) FROM wide"))
        .hasMessageContaining("4 MB is used up");
    assertThat(Answers.lines(limited.execute("SELECT length(v) FROM wide WHERE k = 7")))
        .containsExactly("10000");
  }

  @Test
  void whatAStepHasDroppedIsNotCounted() {
    String large = "length(repeat('x', 500000) || random())";
    run("CREATE TABLE t (a INT, b INT DEFAULT " + large + ")");
    run("INSERT INTO price VALUES ('a', 0)");
    limited.execute("INSERT INTO t (a) SELECT * FROM generate_series(1, 20)");
    List<List<BoundValue>> entries =
        Collections.nCopies(20, List.of(BoundValue.of(new Value.Int(1))));
    RunContext script = new RunContext();
    for (String write :
        List.of(
            "INSERT INTO t VALUES (?, " + large + ")",
            "UPDATE t SET a = a + sign(" + large + ") WHERE a = ? + 19",
            "UPDATE price SET cents = cents + ? * sign(" + large + ")")) {
      Prepared prepared = limited.prepare(SqlText.of(write));
      prepared.executeBatch(entries, script);
      entries.forEach(entry -> prepared.execute(entry, script, Prepared.ALL_ROWS));
    }
    assertThat(run("SELECT count(*), max(a), max(cents) FROM t, price"))
        .containsExactly("60 | 21 | 40");
  }
}
