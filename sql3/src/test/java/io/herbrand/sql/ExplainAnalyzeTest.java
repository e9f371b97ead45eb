package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainAnalyzeTest {
  private static final Pattern COST =
      Pattern.compile(
          "from \\S+?:(\\d+):\\d+: (.*)\n +time [\\d.]+ ms, rounds (\\d+), rows tried (\\d+), rows new (\\d+), memory [\\d.]+ [KM]B");

  private final Session session = new Database().openSession(SessionOptions.defaults());

  private record Line(int number, String text, long rounds, long tried, long added) {}

  @Test
  void eachBranchOfARecursionHasItsLineAndCounts() {
    String plan =
        analyze(
            """
            WITH RECURSIVE n(i) AS (
              SELECT 1
              UNION ALL
              SELECT i + 1 FROM n WHERE i < 10)
            SELECT i FROM n ORDER BY i LIMIT 3""");
    assertThat(lines(plan))
        .contains(
            new Line(2, "SELECT 1", 1, 0, 1),
            new Line(4, "SELECT i + 1 FROM n WHERE i < 10)", 10, 10, 9));
    assertThat(plan).containsPattern("\ntotal: time [\\d.]+ ms, rows 3$");
  }

  /** By group, as pairs, as triples: each has its own way to drop duplicates. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "p(X,Y) :- edge(X,Y).\np(X,Z) :- p(X,Y), edge(Y,Z).",
        "p(X,Y) :- edge(X,Y).\np(Z,X) :- p(X,Y), edge(Y,Z).",
        "p(X,Y,0) :- edge(X,Y).\np(Z,X,1-S) :- p(X,Y,S), edge(Y,Z)."
      })
  void newRowsOfAllRulesAreTheRowsOfTheirPredicate(String rules) {
    session.execute("CREATE TABLE edge (a INTEGER, b INTEGER)");
    session.execute(
        "INSERT INTO edge SELECT i % 300, (i * i + i / 300) % 300 FROM generate_series(1, 1500) AS t(i)");
    session.execute("INSERT INTO edge SELECT * FROM edge");
    session.execute("CREATE PROGRAM closure AS $$" + rules + "$$");
    long rows = Answers.lines(session.execute("SELECT * FROM p")).size();
    long edges = Answers.lines(session.execute("SELECT DISTINCT * FROM edge")).size();

    String plan = analyze("SELECT * FROM p");

    assertThat(plan).doesNotContain("an earlier result");
    List<Line> closure = lines(plan.substring(plan.indexOf("fixpoint of")));
    assertThat(closure.get(0).text()).isEqualTo(rules.lines().findFirst().orElseThrow());
    assertThat(closure.get(0).added()).isEqualTo(edges);
    assertThat(closure.get(1).added()).isEqualTo(rows - edges);
    assertThat(closure.get(1).rounds()).isGreaterThan(3);
  }

  @Test
  void aQueryWithNoRowsToFindEvaluatesNothing() {
    assertThat(
            lines(
                analyze(
                    "WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n) SELECT i FROM n LIMIT 0")))
        .isEmpty();
  }

  private String analyze(String query) {
    return String.join("\n", Answers.lines(session.execute("EXPLAIN ANALYZE " + query)));
  }

  private static List<Line> lines(String plan) {
    List<Line> lines = new ArrayList<>();
    Matcher cost = COST.matcher(plan.replace("from program ", "from "));
    while (cost.find()) {
      lines.add(
          new Line(
              Integer.parseInt(cost.group(1)),
              cost.group(2),
              Long.parseLong(cost.group(3)),
              Long.parseLong(cost.group(4)),
              Long.parseLong(cost.group(5))));
    }
    return lines;
  }
}
