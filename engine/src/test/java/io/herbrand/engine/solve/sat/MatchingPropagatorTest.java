package io.herbrand.engine.solve.sat;

import static io.herbrand.engine.solve.sat.Literals.not;
import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tasks that each need some machines, and machines that each take some tasks. */
class MatchingPropagatorTest {
  private static final int PROBLEMS = Integer.getInteger("matching.problems", 1500);

  @ParameterizedTest
  @CsvSource({
    "30, 1, 29, 1, false, false",
    "30, 1, 30, 1, false, true",
    "30, 1, 29, 1, true, false",
    "41, 1, 10, 4, true, false",
    "40, 1, 10, 4, true, true",
    "21, 3, 31, 2, true, false",
    "20, 3, 30, 2, true, true"
  })
  void countingTakesFewConflicts(
      int tasks, int need, int machines, int capacity, boolean bySums, boolean possible) {
    SatSolver sat = newSolver();
    int[][] runs = newLiterals(sat, tasks, machines);
    for (int[] task : runs) {
      requireAtLeast(sat, task, need, bySums);
    }
    for (int machine = 0; machine < machines; machine++) {
      requireAtMost(sat, column(runs, machine), capacity, bySums);
    }
    assertThat(sat.solve(1_000_000))
        .isEqualTo(possible ? SatSolver.Result.SATISFIABLE : SatSolver.Result.UNSATISFIABLE);
    assertThat(sat.conflicts()).isLessThan(1000);
  }

  @Test
  void losesNoModel() {
    int withFewerConflicts = 0;
    int withModels = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      SatSolver plain = randomProblem(new Random(seed * 7919L));
      SatSolver matched = randomProblem(new Random(seed * 7919L));
      if (matched.propagate()) {
        matched.seekAllocation();
      }
      long models = countModels(plain);
      assertThat(countModels(matched)).as("seed %d", seed).isEqualTo(models);
      withModels += models > 0 ? 1 : 0;
      withFewerConflicts += matched.conflicts() < plain.conflicts() ? 1 : 0;
    }
    assertThat(withModels).isBetween(PROBLEMS / 5, PROBLEMS * 4 / 5);
    assertThat(withFewerConflicts).isGreaterThan(PROBLEMS / 10);
  }

  /** With limits that have gaps, some that are stated twice, and a few clauses across them. */
  private static SatSolver randomProblem(Random random) {
    SatSolver sat = newSolver();
    int machines = 3 + random.nextInt(3);
    int[][] runs = newLiterals(sat, machines + random.nextInt(2), machines);
    for (int[] task : runs) {
      int[] suitable = IntStream.of(task).filter(literal -> random.nextInt(8) > 0).toArray();
      int need = random.nextInt(8) == 0 ? 2 : 1;
      requireAtLeast(sat, suitable, need, need > 1 || random.nextBoolean());
      if (random.nextBoolean()) {
        requireAtMost(sat, task, need, need > 1 || random.nextBoolean());
      }
    }
    for (int machine = 0; machine < machines; machine++) {
      int capacity = random.nextInt(5) == 0 ? 2 : 1;
      for (int i = random.nextInt(2); i < 2; i++) {
        int[] rivals =
            IntStream.of(column(runs, machine)).filter(literal -> random.nextInt(12) > 0).toArray();
        requireAtMost(sat, rivals, capacity, capacity > 1 || random.nextBoolean());
      }
    }
    for (int i = random.nextInt(6); i > 0; i--) {
      int first = runs[random.nextInt(runs.length)][random.nextInt(machines)];
      int second = runs[random.nextInt(runs.length)][random.nextInt(machines)];
      sat.addClause(not(first), second ^ random.nextInt(2));
    }
    return sat;
  }

  private static long countModels(SatSolver sat) {
    ModelEnumeration models = new ModelEnumeration(sat, null);
    long count = 0;
    while (models.next()) {
      count++;
    }
    return count;
  }

  private static void requireAtLeast(SatSolver sat, int[] literals, int least, boolean bySum) {
    if (bySum) {
      sat.addClause(count(sat, literals).atLeast(least));
      return;
    }
    IntList clause = new IntList(sat.budget());
    IntStream.of(literals).forEach(clause::add);
    sat.addClause(clause);
  }

  private static void requireAtMost(SatSolver sat, int[] literals, int most, boolean bySum) {
    if (bySum) {
      sat.addClause(count(sat, literals).atMost(most));
      return;
    }
    for (int i = 0; i < literals.length; i++) {
      for (int j = 0; j < i; j++) {
        sat.addClause(not(literals[i]), not(literals[j]));
      }
    }
  }

  private static WeightedSum count(SatSolver sat, int[] literals) {
    long[] ones = new long[literals.length];
    Arrays.fill(ones, 1);
    return new WeightedSum(sat, literals, ones);
  }

  private static int[] column(int[][] rows, int index) {
    return Arrays.stream(rows).mapToInt(row -> row[index]).toArray();
  }

  private static int[][] newLiterals(SatSolver sat, int rows, int columns) {
    int[][] literals = new int[rows][columns];
    for (int[] row : literals) {
      Arrays.setAll(row, column -> sat.newLiteral());
    }
    return literals;
  }

  private static SatSolver newSolver() {
    return new SatSolver(MemoryBudget.unlimited(), new RunContext());
  }
}
