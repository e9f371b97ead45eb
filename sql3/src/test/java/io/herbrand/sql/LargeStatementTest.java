package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The plan of a generated statement grows as its text does, and any stage can be cancelled. */
class LargeStatementTest {
  private final Session session = new Database().openSession(SessionOptions.defaults());

  /** A query of any size, and its answer at an even size. */
  private record Shape(String name, IntFunction<String> query, String answer) {}

  private static final List<Shape> SHAPES =
      List.of(
          new Shape(
              "full joins",
              n ->
                  "SELECT count(*) FROM t t0 "
                      + joined(
                          n,
                          " ",
                          i -> "FULL JOIN t t%d ON t%d.a = t%d.a".formatted(i + 1, i, i + 1)),
              "3"),
          new Shape(
              "NOT IN",
              n ->
                  nested(
                      n,
                      "SELECT a FROM t WHERE a = 2",
                      "SELECT a FROM t WHERE a NOT IN (%s)"::formatted),
              "2"),
          new Shape(
              "correlated NOT IN",
              n ->
                  nested(n, "SELECT 2", "SELECT a FROM t WHERE a NOT IN (%s)"::formatted)
                      .replace("SELECT 2", "SELECT 2 WHERE a > 0"),
              "2"),
          new Shape(
              "rows and subqueries",
              n ->
                  "SELECT a FROM (%s) x"
                      .formatted(
                          nested(
                              n,
                              "SELECT 2 AS a, 2",
                              "SELECT a, a AS b FROM t WHERE (a, a) = (%s)"::formatted)),
              "2"),
          new Shape(
              "halves",
              n ->
                  nested(
                      n,
                      "SELECT max(a) AS a FROM t",
                      "SELECT (a + a) / 2 AS a FROM (%s) x"::formatted),
              "3"),
          new Shape(
              "CTEs",
              n ->
                  "WITH c0 AS (SELECT a FROM t), "
                      + joined(
                          n,
                          ", ",
                          i ->
                              "c%d AS (SELECT a FROM c%d x JOIN c%d y USING (a))"
                                  .formatted(i + 1, i, i))
                      + " SELECT a FROM c"
                      + n
                      + " WHERE a = 2",
              "2"),
          new Shape("unions", n -> joined(n, " UNION ", i -> "SELECT max(a) FROM t"), "3"),
          new Shape(
              "lateral limits",
              n ->
                  "SELECT count(*) FROM t t0, "
                      + joined(
                          n,
                          ", ",
                          i ->
                              "LATERAL (SELECT a FROM t WHERE a = t%d.a LIMIT 1) t%d"
                                  .formatted(i, i + 1)),
              "3"),
          expression("CASE", "CASE %s WHEN 2 THEN 3 WHEN 3 THEN 2 END", "2"),
          expression("COALESCE", "nullif(coalesce(%s, a), 7)", "2"),
          expression("abs", "abs(%s - 4)", "2"),
          expression("BETWEEN", "(%s BETWEEN SYMMETRIC 2 AND 1)::int", "1"),
          expression("rows", "((%s, a) < (3, 0))::int", "1"));

  @BeforeEach
  void createTable() {
    session.execute("CREATE TABLE t AS SELECT a FROM generate_series(1, 3) a");
  }

  @TestFactory
  Stream<DynamicTest> twiceTheTextGivesAboutTwiceThePlan() {
    return SHAPES.stream()
        .map(
            shape ->
                DynamicTest.dynamicTest(
                    shape.name(),
                    () -> {
                      assertThat(run(shape.query().apply(24))).containsExactly(shape.answer());
                      assertThat(planSize(shape.query().apply(24)))
                          .isLessThan(5 * planSize(shape.query().apply(12)));
                    }));
  }

  @Test
  void longChainsOfConditionsKeepTheirMeaning() {
    assertThat(run("SELECT a FROM t WHERE " + joined(10_000, " OR ", i -> "a = " + (i + 3))))
        .containsExactly("3");
    String ranges =
        joined(100, " OR ", i -> "a BETWEEN %d AND %d AND NOT a = 3".formatted(i + 2, i + 3));
    assertThat(run("SELECT a FROM t WHERE " + ranges)).containsExactly("2");
    String guarded = joined(100, " AND ", i -> "a NOT BETWEEN 2 AND 2 AND 6 / (a - 2) > " + -i);
    assertThat(run("SELECT a FROM t WHERE " + guarded)).containsExactly("3");
  }

  /** The polls of the cancellation count the work. */
  @Test
  void anErrorBelowManyConditionsIsNotRetriedByEachOfThem() {
    assertThat(pollsUntilDivisionByZero(40)).isLessThan(3 * pollsUntilDivisionByZero(20));
  }

  private long pollsUntilDivisionByZero(int levels) {
    String level =
        "c%d AS (SELECT DISTINCT a, x.q * y.q AS q FROM c%d x JOIN c%2$d y USING (a) WHERE a > 0)";
    String query =
        "WITH c0 AS (SELECT DISTINCT a, 1 / (a - 2) AS q FROM t), %s SELECT q FROM c%d"
            .formatted(joined(levels, ", ", i -> level.formatted(i + 1, i)), levels);
    AtomicLong polls = new AtomicLong();
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> run(query, RunContext.following(() -> polls.incrementAndGet() < 0)))
        .withMessageContaining("division by zero");
    return polls.get();
  }

  @Test
  void aChainThatNoStackHoldsIsRefused() {
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> run("SELECT " + joined(6_000, " + ", i -> "1")))
        .satisfies(e -> assertThat(e.code()).isEqualTo(ErrorCode.LIMIT_EXCEEDED));
  }

  @Test
  void aStatementOfTooManyWordsIsRefusedBeforeItIsParsed() {
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> run("SELECT a FROM t WHERE a IN (" + "1,".repeat(5_000_000) + "1)"))
        .withMessageContaining("over 10000000 words and signs");
  }

  @Test
  void parsingCanBeCancelled() {
    RunContext cancelled = new RunContext();
    cancelled.cancel();
    assertCancelled("SELECT " + joined(1_000, " OR ", i -> "true") + " no syntax )", cancelled);
  }

  /** EXPLAIN evaluates nothing, so each of its polls is in a stage before that. */
  @Test
  void everyStageBeforeEvaluationCanBeCancelled() {
    String explain = "EXPLAIN " + SHAPES.get(0).query().apply(6);
    run(explain);
    AtomicLong polls = new AtomicLong();
    run(explain, RunContext.following(() -> polls.incrementAndGet() < 0));
    assertThat(polls).hasValueGreaterThan(100);
    for (int tenth = 0; tenth < 10; tenth++) {
      AtomicLong left = new AtomicLong(polls.get() * tenth / 10);
      assertCancelled(explain, RunContext.following(() -> left.decrementAndGet() < 0));
    }
  }

  private void assertCancelled(String sql, RunContext context) {
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> run(sql, context))
        .satisfies(e -> assertThat(e.code()).isEqualTo(ErrorCode.CANCELLED));
  }

  private static Shape expression(String name, String around, String answer) {
    return new Shape(
        name, n -> "SELECT " + nested(n, "a", around::formatted) + " FROM t WHERE a = 2", answer);
  }

  private static String nested(int depth, String core, UnaryOperator<String> around) {
    return depth == 0 ? core : around.apply(nested(depth - 1, core, around));
  }

  private static String joined(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  /** In characters. Rows get wider and names longer too, so it may be up to quadratic. */
  private int planSize(String query) {
    return String.join("\n", run("EXPLAIN " + query)).length();
  }

  private List<String> run(String sql) {
    return run(sql, new RunContext());
  }

  private List<String> run(String sql, RunContext context) {
    return Answers.lines(
        session.prepare(SqlText.of(sql), context).execute(List.of(), context, Prepared.ALL_ROWS));
  }
}
