package io.herbrand.engine.reason;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.Technique;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.reason.ReasoningTask.QueryRole;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** From text to answer sets, against two oracles. */
class RandomAnswerSetsTest {
  private static final int PROGRAMS = Integer.getInteger("answerSet.programs", 400);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);
  private static final int THREADS = 3;
  private static final EvaluationOptions THREADED = EvaluationOptions.defaults().withBatchRows(1);

  private int withChoices;
  private int narrowedByMagicSets;

  private interface Oracle {
    Optional<Map<Set<String>, List<Long>>> answerSets(Sample sample) throws IOException;
  }

  @Test
  void agreesWithTheDefinition() throws IOException {
    compare(PROGRAMS, false, BruteForce::answerSets);
  }

  @Test
  @EnabledIfSystemProperty(named = "clingo", matches = "\\d+")
  void agreesWithClingo() throws IOException {
    compare(Integer.getInteger("clingo"), true, Clingo::answerSets);
  }

  private void compare(int count, boolean large, Oracle oracle) throws IOException {
    int compared = 0;
    for (int seed = FIRST_SEED; compared < count; seed++) {
      Sample sample = new Sample(seed, large);
      Optional<Map<Set<String>, List<Long>>> expected = oracle.answerSets(sample);
      if (expected.isPresent()) {
        try {
          check(
              sample.toString(),
              expected.get(),
              seed % 4 == 0 ? THREADED : EvaluationOptions.defaults());
        } catch (RuntimeException | AssertionError e) {
          throw new AssertionError("seed " + seed + "\n" + sample, e);
        }
        compared++;
      }
    }
    assertThat(withChoices).as("programs with several answer sets").isGreaterThan(count / 4);
    assertThat(narrowedByMagicSets).as("programs that magic sets shrink").isGreaterThan(count / 30);
  }

  private void check(String text, Map<Set<String>, List<Long>> all, EvaluationOptions options) {
    Map<Set<String>, List<Long>> best = best(all);
    withChoices += all.size() > 1 ? 1 : 0;
    Reasoned whole = new Reasoned(text, QueryRole.ANSWERS_AND_WITNESS, options, THREADS);
    assertThat(whole.best()).isEqualTo(best);
    assertThat(whole.atoms(whole.reasoning.brave())).isEqualTo(combine(best, Set::addAll, ""));
    assertThat(whole.atoms(whole.reasoning.cautious()))
        .isEqualTo(combine(best, Set::retainAll, ""));

    Reasoned focused = new Reasoned(text, QueryRole.ANSWERS, options, THREADS);
    assertThat(focused.atoms(focused.reasoning.brave()))
        .isEqualTo(combine(best, Set::addAll, "query"));
    assertThat(focused.atoms(focused.reasoning.cautious()))
        .isEqualTo(combine(best, Set::retainAll, "query"));
    if (focused.reasoning.groundProgram().atomCount()
        < whole.reasoning.groundProgram().atomCount()) {
      narrowedByMagicSets++;
    }

    Reasoned bounded =
        new Reasoned(
            text,
            QueryRole.ANSWERS_AND_WITNESS,
            options.without(Technique.PROPOSITIONAL_GROUNDING),
            THREADS);
    long[] bound = bounded.reasoning.levels().stream().mapToLong(level -> 4 - level).toArray();
    Map<Set<String>, List<Long>> within = new HashMap<>(all);
    within.values().removeIf(cost -> cost.get(0) > 3 || cost.get(1) > 2);
    assertThat(bounded.all(() -> bounded.reasoning.nextWithin(bound))).isEqualTo(within);

    Reasoned original = new Reasoned(text);
    String instantiation = String.join("\n", original.instantiation());
    assertThat(new Reasoned(instantiation).best()).as(instantiation).isEqualTo(original.best());
  }

  private static Map<Set<String>, List<Long>> best(Map<Set<String>, List<Long>> all) {
    Comparator<List<Long>> order =
        Comparator.<List<Long>>comparingLong(cost -> cost.get(1))
            .thenComparingLong(cost -> cost.get(0));
    Map<Set<String>, List<Long>> best = new HashMap<>(all);
    all.values().stream()
        .min(order)
        .ifPresent(least -> best.values().removeIf(cost -> !cost.equals(least)));
    return best;
  }

  /** The union or the intersection, of the atoms with a prefix. Null for no answer set. */
  private static Set<String> combine(
      Map<Set<String>, List<Long>> answerSets,
      BiConsumer<Set<String>, Set<String>> operation,
      String prefix) {
    if (answerSets.isEmpty()) {
      return null;
    }
    Set<String> result = new TreeSet<>(answerSets.keySet().iterator().next());
    answerSets.keySet().forEach(atoms -> operation.accept(result, atoms));
    result.removeIf(atom -> !atom.startsWith(prefix));
    return result;
  }
}
