package io.herbrand.benchmarks.logictest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class FileRunTest {
  private static final String FILE =
      """
      statement ok
      CREATE TABLE t (n INTEGER)

      statement error
      INSERT INTO t VALUES (9), (10)

      query IR rowsort
      SELECT n, n / 4.0 FROM t
      ----
      10
      2.500
      9
      2.250

      query I nosort
      SELECT max(n) FROM t
      ----
      1 values hashing to 00000000000000000000000000000000

      skipif postgresql # not for us
      query I nosort
      nonsense

      onlyif mysql
      halt

      query I nosort
      SELECT n / 0 FROM t
      ----
      NULL

      halt

      statement ok
      nonsense
      """;

  @Test
  void tellsWrongAnswersFromErrorsAndSkipsOtherDialects() throws SQLException {
    FileRun run = FileRun.of("f", LogicTestStep.parse(FILE.lines().toList()), 1);
    assertThat(run.queries()).isEqualTo(3);
    assertThat(run.passed()).isEqualTo(1);
    assertThat(run.failures())
        .extracting(failure -> failure.step().line(), FileRun.Failure::cause)
        .containsExactly(
            tuple(4, "statement accepted"),
            tuple(15, "wrong answer"),
            tuple(27, "query 22012 division by zero"));
  }
}
