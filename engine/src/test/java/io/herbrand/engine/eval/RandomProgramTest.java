package io.herbrand.engine.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.Technique;
import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The evaluator against its naive twin. For a longer run, set {@code -Deval.programs=N}. */
class RandomProgramTest {
  private static final int PROGRAMS = Integer.getInteger("eval.programs", 400);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);

  /**
   * Batches of one or two rows take these small programs onto threads, unions and intersections.
   */
  private static final List<Configuration> CONFIGURATIONS =
      List.of(
          new Configuration(1, EvaluationOptions.defaults()),
          new Configuration(
              1, EvaluationOptions.defaults().withBatchRows(2).without(Technique.MAGIC_SETS)),
          new Configuration(3, EvaluationOptions.defaults().withBatchRows(1)),
          new Configuration(
              2,
              EvaluationOptions.defaults()
                  .withBatchRows(1)
                  .without(Technique.MAGIC_SETS)
                  .without(Technique.PROJECTION_PUSHING)
                  .without(Technique.BODY_REORDERING)));

  private record Configuration(int threads, EvaluationOptions options) {}

  /** What the programs must lead to in their plans, or the test would not be testing it. */
  private static final List<String> FEATURES =
      List.of(
          "@magic",
          "@selected",
          "@narrow",
          "@base",
          "@old",
          "@exists",
          "@distinct",
          "for each value",
          "pack ",
          "probe packed",
          "@pair",
          "intersect",
          "distinct [",
          "check one of",
          "outer join");

  private final Set<String> featuresSeen = new HashSet<>();

  @Test
  void agreesWithNaiveEvaluation() {
    int withRows = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++) {
      RandomProgram random = new RandomProgram(seed);
      Map<Predicate, List<List<Value>>> expected;
      try {
        expected = NaiveEvaluator.evaluate(random.inputs, random.strata);
      } catch (NaiveEvaluator.TooLarge e) {
        continue;
      }
      Program program = random.shuffled();
      for (Configuration configuration : CONFIGURATIONS) {
        try {
          check(random, program, configuration, expected);
        } catch (RuntimeException | AssertionError e) {
          throw new AssertionError(
              "seed " + seed + " with " + configuration + "\n" + program + "\n" + random.inputs, e);
        }
      }
      withRows +=
          random.outputs.stream().anyMatch(output -> !expected.get(output).isEmpty()) ? 1 : 0;
    }
    assertThat(withRows).as("programs whose answer has rows").isGreaterThan(PROGRAMS / 3);
    assertThat(featuresSeen).containsAll(FEATURES);
  }

  private void check(
      RandomProgram random,
      Program program,
      Configuration configuration,
      Map<Predicate, List<List<Value>>> expected) {
    Dictionary dictionary = new Dictionary();
    Map<Predicate, Relation> inputs = new HashMap<>();
    random.inputs.forEach(
        (predicate, rows) ->
            inputs.put(predicate, Relations.of(predicate.arity(), rows, dictionary)));
    RunLimits limits = RunLimits.defaults().withThreads(configuration.threads());
    Evaluator evaluator =
        new Evaluator(
            dictionary,
            configuration.options(),
            new RunContext(Duration.ofSeconds(20)).startRun(limits));
    EvaluationTask query = new EvaluationTask(program, inputs, random.outputs);
    CompiledProgram compiled = evaluator.compile(query);
    Map<Predicate, Relation> actual = evaluator.run(compiled, inputs, EvaluationTask.ALL_ROWS);
    String plan = String.join("\n", evaluator.explain(compiled, inputs));
    FEATURES.stream().filter(plan::contains).forEach(featuresSeen::add);
    for (Predicate output : random.outputs) {
      assertThat(sorted(Relations.values(actual.get(output), dictionary)))
          .as(() -> output + " by\n" + plan)
          .isEqualTo(sorted(expected.get(output)));
    }
    Predicate last = random.outputs.get(random.outputs.size() - 1);
    CompiledProgram limited = evaluator.compile(new EvaluationTask(program, inputs, List.of(last)));
    List<List<Value>> some =
        Relations.values(evaluator.run(limited, inputs, 3).get(last), dictionary);
    List<List<Value>> unclaimed = new ArrayList<>(expected.get(last));
    assertThat(some).hasSizeGreaterThanOrEqualTo(Math.min(3, unclaimed.size()));
    some.forEach(row -> assertThat(unclaimed.remove(row)).as("%s is in the answer", row).isTrue());
  }

  private static List<String> sorted(List<List<Value>> rows) {
    return rows.stream().map(List::toString).sorted().toList();
  }
}
