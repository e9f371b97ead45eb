package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One call can be stopped: it polls more often the more work it has. */
class LongCallTest {
  private static final int POLLS = 100;

  private final Session session = new Database().openSession(SessionOptions.defaults());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "string_to_array(repeat('a,', #), ',')",
        "replace(repeat('a', #), 'a', 'b')",
        "split_part(repeat('a,', #), ',', -1)",
        "upper(repeat('a', #))",
        "translate(repeat('a', #), 'a', 'b')",
        "btrim(repeat('a', #), 'a')",
        "format(repeat('%%', #))",
        "strpos(repeat('a', #), repeat('a', 50) || 'b')",
        "repeat('a', #) LIKE '%a_b%'",
        "repeat('a', #) ~ 'a*b'",
        "repeat('a', #) SIMILAR TO '(a|b)*'",
        "regexp_replace(repeat('a', #), 'a', 'b', 'g')",
        "decode(repeat('00', #), 'hex')",
        "('{' || repeat('1,', #) || '1}')::int[]",
        "array_fill(1, ARRAY[#])::text",
        "array_to_string(array_fill(1, ARRAY[#]), ',')",
        "array_fill(1, ARRAY[#]) @> ARRAY[2]",
        "array_fill(INTERVAL '1' DAY, ARRAY[#]) @> ARRAY[INTERVAL '2' DAY]",
        "exp(# / 200.0)"
      })
  void aCancellationStopsOneCall(String call) {
    assertThat(run(call.replace("#", "2"))).containsExactly("false");
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> run(call.replace("#", "1000000")))
        .satisfies(e -> assertThat(e.code()).isEqualTo(ErrorCode.CANCELLED));
  }

  private List<String> run(String call) {
    AtomicInteger polls = new AtomicInteger();
    RunContext context = RunContext.following(() -> polls.incrementAndGet() > POLLS);
    return Answers.lines(
        session
            .prepare(SqlText.of("SELECT (" + call + ") IS NULL"))
            .execute(List.of(), context, Prepared.ALL_ROWS));
  }
}
