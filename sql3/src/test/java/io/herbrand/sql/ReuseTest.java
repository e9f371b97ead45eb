package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReuseTest {
  private static final String COUNT = "SELECT count(*) FROM path";

  private final Database database = new Database();
  private final Session session = database.openSession(SessionOptions.defaults());

  @BeforeEach
  void createChain() {
    run("CREATE TABLE other (name TEXT)");
    run(
        """
        CREATE TABLE edge AS
        WITH RECURSIVE n(a) AS (SELECT 1 UNION SELECT a + 1 FROM n WHERE a < 1000)
        SELECT a, a + 1 AS b FROM n
        """);
    run(
        """
        CREATE PROGRAM p AS $$
          path(A,B) :- edge(A,B).
          path(A,B) :- path(A,M), edge(M,B).
          named(N) :- other(N).
        $$
        """);
  }

  @Test
  void sessionTooSmallToComputeReadsTheResultUntilItsInputChanges() {
    Session small = database.openSession(SessionOptions.defaults().withMemoryBytes(1 << 16));
    assertThatThrownBy(() -> small.execute(COUNT)).hasMessageContaining("memory budget");
    assertThat(run(COUNT)).containsExactly("500500");
    run("INSERT INTO other VALUES ('unrelated')");
    assertThat(Answers.lines(small.execute(COUNT))).containsExactly("500500");
    run("DELETE FROM edge WHERE a = 1000");
    assertThatThrownBy(() -> small.execute(COUNT)).hasMessageContaining("memory budget");
    assertThat(run(COUNT)).containsExactly("499500");
  }

  @Test
  void boundQueryReadsTheCacheButDoesNotFillIt() {
    String bound = "SELECT count(*) FROM path WHERE a = 998";
    assertThat(run(bound)).containsExactly("3");
    assertThat(reuses(bound)).isFalse();
    run(COUNT);
    assertThat(reuses(bound)).isTrue();
    assertThat(run(bound)).containsExactly("3");
  }

  @Test
  void leastRecentlyUsedResultMakesRoom() {
    Session tight = database.openSession(SessionOptions.defaults().withMemoryBytes(48 << 20));
    run("CREATE PROGRAM q AS $$ back(B,A) :- edge(B,A). back(B,A) :- back(B,M), edge(M,A). $$");
    tight.execute(COUNT);
    assertThat(reuses(COUNT)).isTrue();
    tight.execute("TABLE back");
    assertThat(reuses("TABLE back")).isTrue();
    assertThat(reuses(COUNT)).isFalse();
  }

  @Test
  void computedTextsSurviveTheirStatement() {
    run("CREATE VIEW label AS SELECT 'n' || a AS name FROM edge WHERE a < 3");
    run("TABLE label");
    run("INSERT INTO other VALUES ('takes the first free id'), ('n2')");
    assertThat(reuses("TABLE label")).isTrue();
    assertThat(run("TABLE label")).containsExactlyInAnyOrder("n1", "n2");
    assertThat(run("SELECT name FROM label JOIN other USING (name)")).containsExactly("n2");
  }

  @Test
  void chanceAndTimeAreNotKept() {
    for (String value : List.of("random()", "now()", "current_date")) {
      run("CREATE OR REPLACE VIEW once AS SELECT " + value + " AS x FROM edge");
      run("CREATE OR REPLACE VIEW twice AS SELECT DISTINCT x FROM once");
      run("TABLE twice");
      assertThat(reuses("TABLE twice")).as(value).isFalse();
    }
  }

  @Test
  void viewKeepsItsOrder() {
    run("CREATE VIEW down AS SELECT a FROM edge WHERE a < 4 ORDER BY a DESC");
    run("SELECT sum(a) FROM down");
    assertThat(run("TABLE down")).containsExactly("3", "2", "1");
    assertThat(run("TABLE down")).containsExactly("3", "2", "1");
  }

  private boolean reuses(String query) {
    return run("EXPLAIN " + query).stream().anyMatch(line -> line.contains("an earlier result"));
  }

  private List<String> run(String sql) {
    return Answers.lines(session.execute(sql));
  }
}
