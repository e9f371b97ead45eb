package io.herbrand.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded programs give the local engine's rows. {@code -Dcluster.programs=N} runs more, from {@code
 * -Dseed=S} on.
 */
class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("cluster.programs", 12);
  private static final long FIRST_SEED = Long.getLong("seed", 1);

  /** Each seed stands for the first of its programs that the engine accepts and finds rows for. */
  private static final int TRIES = 100;

  static LongStream seeds() {
    return LongStream.range(FIRST_SEED, FIRST_SEED + PROGRAMS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sparkAgreesWithTheEngine(long seed) {
    Strategy strategy = Strategy.values()[(int) (seed % Strategy.values().length)];
    SparkSession session = strategy.session();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      RandomRules rules = new RandomRules(seed * TRIES + attempt);
      Map<String, Dataset<Row>> tables = rules.tables(session);
      Map<String, List<String>> expected = onOneMachine(rules, tables);
      if (expected.values().stream().mapToInt(List::size).sum() > 3) {
        assertThat(onSpark(rules, tables, session))
            .as("seed %d, %s:%n%s", seed, strategy, rules.text())
            .isEqualTo(expected);
        return;
      }
    }
    throw new AssertionError("seed " + seed + " gives no program with rows");
  }

  private static Map<String, List<String>> onOneMachine(
      RandomRules rules, Map<String, Dataset<Row>> tables) {
    try {
      return LocalEngine.derive(rules.text(), tables, rules.wanted());
    } catch (HerbrandException e) {
      // A column that was meant to be mixed may have got only one type.
      assertThat(e.code())
          .as("%s%n%s", e.getMessage(), rules.text())
          .isIn(ErrorCode.TYPE_MISMATCH, ErrorCode.INVALID_VALUE);
      return Map.of();
    }
  }

  private static Map<String, List<String>> onSpark(
      RandomRules rules, Map<String, Dataset<Row>> tables, SparkSession session) {
    try (SparkReasoner reasoner = new SparkReasoner(session).addRules(rules.text())) {
      tables.forEach(reasoner::addInput);
      Map<String, List<String>> result = new HashMap<>();
      reasoner
          .derive(rules.wanted().toArray(String[]::new))
          .forEach((name, rows) -> result.put(name, LocalEngine.linesOf(rows)));
      return result;
    } catch (Exception e) {
      throw new AssertionError(rules.text(), e);
    }
  }
}
