package io.herbrand.engine.frontend.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.solve.SubsetGoal;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compares all six kinds of diagnosis with their definitions, on seeded random problems. */
class RandomDiagnosisTest {
  @Test
  void diagnosesAreThoseOfTheDefinitions() {
    compare(0, Integer.getInteger("diagnosis.problems", 80));
  }

  private static void compare(int firstSeed, int endSeed) {
    int withSeveralMinimal = 0;
    int withGaps = 0;
    for (int seed = firstSeed; seed < endSeed; seed++) {
      SmallProblem problem = new SmallProblem(new Random(seed));
      for (DiagnosticProblem.Kind kind : DiagnosticProblem.Kind.values()) {
        List<Integer> all = problem.diagnoses(kind == DiagnosticProblem.Kind.ABDUCTIVE);
        List<Integer> minimal =
            all.stream().filter(set -> all.stream().noneMatch(o -> isBelow(o, set))).toList();
        List<Integer> single = all.stream().filter(set -> Integer.bitCount(set) == 1).toList();
        check(seed, problem, kind, SubsetGoal.ALL, all);
        check(seed, problem, kind, SubsetGoal.MINIMAL, minimal);
        check(seed, problem, kind, SubsetGoal.SINGLETONS, single);
        withSeveralMinimal += minimal.size() > 1 ? 1 : 0;
        withGaps +=
            all.stream().anyMatch(set -> !minimal.contains(set) && isStuck(set, all)) ? 1 : 0;
      }
    }
    assertThat(withSeveralMinimal).as("problems with several minimal diagnoses").isGreaterThan(5);
    assertThat(withGaps).as("problems where dropping one atom at a time fails").isGreaterThan(3);
  }

  private static boolean isBelow(int subset, int set) {
    return subset != set && (subset & ~set) == 0;
  }

  private static boolean isStuck(int set, List<Integer> all) {
    return all.stream().noneMatch(o -> isBelow(o, set) && Integer.bitCount(o ^ set) == 1);
  }

  private static void check(
      int seed,
      SmallProblem small,
      DiagnosticProblem.Kind kind,
      SubsetGoal wanted,
      List<Integer> expected) {
    DiagnosticProblem problem =
        new DiagnosticProblem(
            kind,
            wanted,
            text(small.theory()),
            text(small.hypotheses()),
            text(small.observations()));
    Diagnoses diagnoses =
        new Diagnoses(
            problem,
            new FileProgram.Settings(OptionalLong.empty(), true, TermLimits.NONE),
            EvaluationOptions.defaults(),
            new RunContext().onOneThread());
    List<List<String>> found = new ArrayList<>();
    for (List<String> atoms = diagnoses.next(); atoms != null; atoms = diagnoses.next()) {
      found.add(atoms);
    }
    assertThat(found)
        .as("seed %d, %s, %s:%n%s%n%s", seed, kind, wanted, small.theory(), small.observations())
        .containsExactlyInAnyOrderElementsOf(expected.stream().map(SmallProblem::atoms).toList());
  }

  private static List<ProgramSource> text(String text) {
    return List.of(ProgramSource.of(text, new Location("random", 1, 1, "")));
  }
}
