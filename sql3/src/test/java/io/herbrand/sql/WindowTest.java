package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What the scripts cannot say about windows: parameters and limits. */
class WindowTest {
  private static final String NUMBERS = " FROM generate_series(1, 50000) t(n)";

  private final Database database = new Database();
  private final Session session = database.openSession(SessionOptions.defaults());

  @Test
  void countsOffsetsAndFractionsCanBeParameters() {
    assertThat(
            run(
                "SELECT lag(n, ?, ?) OVER w, ntile(?) OVER w, sum(n) OVER (w ROWS ? PRECEDING),"
                    + " count(*) FILTER (WHERE n > ?) OVER (w RANGE ? PRECEDING)"
                    + " FROM (VALUES (1), (2), (4)) t(n) WINDOW w AS (ORDER BY n) ORDER BY n",
                2,
                9,
                2,
                1,
                0,
                1))
        .containsExactly("9 | 1 | 1 | 1", "9 | 1 | 3 | 2", "1 | 2 | 6 | 1");
    assertThat(
            run(
                "SELECT percentile_disc(?) WITHIN GROUP (ORDER BY n) FROM (VALUES (1), (2)) t(n)",
                1))
        .containsExactly("2");
  }

  @Test
  void aWindowCountsAgainstTheMemoryBudget() {
    Session small =
        database.openSession(SessionOptions.defaults().withThreads(1).withMemoryBytes(2 << 20));
    assertThat(Answers.lines(small.execute("SELECT n" + NUMBERS))).hasSize(50_000);
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> small.execute("SELECT min(n) OVER (ORDER BY n)" + NUMBERS))
        .satisfies(e -> assertThat(e.code()).isEqualTo(ErrorCode.OUT_OF_MEMORY));
  }

  @Test
  void theTimeLimitStopsAnAggregateThatReadsEveryFrame() {
    Prepared quadratic =
        session.prepare(SqlText.of("SELECT string_agg('', '') OVER (ORDER BY n)" + NUMBERS));
    RunContext limit = new RunContext(Duration.ofMillis(300));
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> quadratic.execute(List.of(), limit, Prepared.ALL_ROWS))
        .satisfies(e -> assertThat(e.code()).isEqualTo(ErrorCode.TIMEOUT));
  }

  private List<String> run(String query, long... parameters) {
    List<BoundValue> values =
        LongStream.of(parameters).mapToObj(Value.Int::new).map(BoundValue::of).toList();
    return Answers.lines(
        session.prepare(SqlText.of(query)).execute(values, new RunContext(), Prepared.ALL_ROWS));
  }
}
