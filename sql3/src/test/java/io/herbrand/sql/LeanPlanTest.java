package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** However a query is spelled, no rows are copied on their way to it. */
class LeanPlanTest {
  private final Session session = new Database().openSession(SessionOptions.defaults());

  @BeforeEach
  void createGraph() {
    session.execute("CREATE TABLE edge (a BIGINT, b BIGINT, weight INT)");
    session.execute("INSERT INTO edge VALUES (1, 2, 5), (1, 2, 6), (2, 3, 7), (3, NULL, 8)");
  }

  @Test
  void aRecursionReadsTheTableBehindRenamedColumns() {
    String query =
        """
        WITH RECURSIVE back(s, t) AS (SELECT b, a FROM edge),
        tc(s, t) AS (TABLE back UNION SELECT x.s, y.t FROM tc x, tc y WHERE y.s = x.t)
        SELECT count(*) FROM tc WHERE s = 3
        """;
    assertThat(run(query)).containsExactly("2");
    assertThat(storedBy(query)).hasSize(2);
  }

  @Test
  void aCountOverAJoinInAViewIsOnePipeline() {
    session.execute("CREATE VIEW hops AS SELECT x.a, y.b FROM edge x JOIN edge y ON x.b = y.a");
    assertThat(storedBy("SELECT count(*) FROM hops")).hasSize(1);
    assertThat(run("SELECT count(*) FROM hops")).containsExactly("3");
  }

  @Test
  void distinctRowsAndRowsReadTwiceAreStored() {
    String distinct = "WITH d AS (SELECT DISTINCT a, b FROM edge) SELECT count(*) FROM d";
    assertThat(run(distinct)).containsExactly("3");
    String twice = "WITH h AS (SELECT a FROM edge WHERE weight > 5) SELECT count(*) FROM h x, h y";
    assertThat(run(twice)).containsExactly("9");
    assertThat(storedBy(twice)).hasSize(2);
  }

  @Test
  void manyFactsOfAProgramStayOutOfTheRecursionThatAConstantStarts() {
    StringBuilder rules = new StringBuilder();
    for (int i = 0; i < 1100; i++) {
      rules.append("link(%d,%d). to(%d,0).%n".formatted(i, i + 1, i));
    }
    rules.append("to(X,Y) :- link(X,Y). to(X,Z) :- link(X,Y), to(Y,Z), Z != X.");
    session.execute("CREATE PROGRAM chain AS $$" + rules + "$$");
    String query = "SELECT count(*) FROM \"to\" WHERE c1 = 1090";
    assertThat(run(query)).containsExactly("11");
    assertThat(run("EXPLAIN " + query)).filteredOn(line -> line.contains(":-")).hasSizeLessThan(10);
  }

  /** The plan has one line that is not indented for each component. */
  private List<String> storedBy(String query) {
    return run("EXPLAIN " + query).stream().filter(line -> !line.startsWith(" ")).toList();
  }

  private List<String> run(String query) {
    return Answers.lines(session.execute(query));
  }
}
