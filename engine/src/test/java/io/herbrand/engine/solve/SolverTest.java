package io.herbrand.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.engine.Technique;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Problems with known answers that are too large for brute force. */
class SolverTest {
  private static final int LARGE = 100_000;

  @Test
  void enumeratesTheQueensAcrossRestartsAndClauseDeletion() {
    Solver solver = queens(11).solver();
    assertThat(countDistinct(solver)).isEqualTo(2680);
    assertThat(solver.statistics().restarts()).isPositive();
    assertThat(solver.statistics().conflicts()).isGreaterThan(10_000);
  }

  @Test
  void enumeratesTheHamiltonianCyclesOfACompleteGraph() {
    int size = 8;
    Builder builder = new Builder();
    int[][] arcs = permutation(builder, size);
    int[] reached = IntStream.generate(builder::atom).limit(size).toArray();
    for (int to = 0; to < size; to++) {
      builder.rule(reached[to], arcs[0][to]);
      builder.forbid(-reached[to]);
      for (int from = 0; from < size; from++) {
        builder.rule(reached[to], reached[from], arcs[from][to]);
      }
    }
    Solver solver = builder.solver();
    assertThat(countDistinct(solver)).isEqualTo(5040);
    assertThat(solver.statistics().unfoundedSets()).isPositive();
    assertThat(solver.statistics().stabilityChecks()).isZero();
  }

  @Test
  void enumerationTakesNoMemoryPerModel() {
    Builder builder = new Builder();
    builder.guesses(18);
    Solver solver = solver(builder, new MemoryBudget(20_000), new RunContext());
    int count = 0;
    while (solver.next() != null) {
      count++;
    }
    assertThat(count).isEqualTo(1 << 18);
  }

  /** Saturation: an answer set for each choice under which a formula holds for all other values. */
  @Test
  void solvesQuantifiedFormulas() {
    int half = 7;
    int total = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Builder builder = new Builder();
      int[] variables = builder.guesses(2 * half);
      int saturated = builder.atom();
      builder.forbid(-saturated);
      for (int i = half; i < 2 * half; i++) {
        builder.rule(variables[i], saturated);
        builder.rule(variables[i] + 1, saturated);
      }
      BitSet satisfying = new BitSet();
      for (int term = 0; term < 60; term++) {
        int[] chosen = random.ints(0, 2 * half).distinct().limit(4).toArray();
        int mask = IntStream.of(chosen).map(i -> 1 << i).sum();
        int signs = random.nextInt() & mask;
        builder.rule(
            saturated, IntStream.of(chosen).map(i -> variables[i] + (signs >> i & 1)).toArray());
        IntStream.range(0, 1 << 2 * half).filter(v -> (v & mask) == signs).forEach(satisfying::set);
      }
      int valid = 0;
      for (int outer = 0; outer < 1 << half; outer++) {
        int low = outer;
        valid +=
            IntStream.range(0, 1 << half).allMatch(v -> satisfying.get(v << half | low)) ? 1 : 0;
      }
      assertThat(countDistinct(builder.solver())).as("seed %d", seed).isEqualTo(valid);
      total += valid;
    }
    assertThat(total).isPositive();
  }

  @Test
  void onlyTheModelCheckerRejectsALargerModelOfAHeadCycle() {
    Builder builder = new Builder();
    int a = builder.atom();
    int b = builder.atom();
    int both = builder.atom();
    builder.disjunction(new int[] {a, b});
    builder.rule(both, a, b);
    builder.rule(a, both);
    builder.rule(b, both);
    assertThat(countDistinct(builder.solver())).isEqualTo(2);
    assertThat(countDistinct(builder.solver(Set.of(Technique.SOLVER_HEURISTICS)))).isEqualTo(3);
  }

  @Test
  void findsTheBestKnapsack() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      Builder builder = new Builder();
      int[] items = builder.guesses(22);
      long[] sizes = random.longs(items.length, 1, 50).toArray();
      int capacity = 250;
      builder.require(Standard.SUM, items, sizes, Long.MIN_VALUE, capacity);
      long[] best = new long[capacity + 1];
      for (int i = 0; i < items.length; i++) {
        long value = 1 + random.nextInt(1000);
        builder.weak(-value, 1, items[i]);
        for (int room = capacity; room >= sizes[i]; room--) {
          best[room] = Math.max(best[room], best[room - (int) sizes[i]] + value);
        }
      }
      assertThat(builder.solver().next().cost()).containsExactly(-best[capacity]);
    }
  }

  @Test
  void enumeratesTheLeastVertexCoversOfALongOddCycle() {
    Builder builder = new Builder();
    int[] nodes = IntStream.generate(builder::atom).limit(201).toArray();
    for (int i = 0; i < nodes.length; i++) {
      builder.disjunction(new int[] {nodes[i], nodes[(i + 1) % nodes.length]});
      builder.weak(1, 1, nodes[i]);
    }
    assertThat(builder.solver().next().cost()).containsExactly(101L);
    assertThat(countDistinct(builder.solver())).isEqualTo(201);
  }

  @Test
  void optimisesManyIndependentChoices() {
    Builder builder = new Builder();
    for (int i = 0; i < LARGE / 2; i++) {
      int[] options = {builder.atom(), builder.atom(), builder.atom()};
      builder.disjunction(options);
      for (int j = 0; j < options.length; j++) {
        builder.weak(2 + (i + j) % 3, 1, options[j]);
      }
    }
    assertThat(builder.solver().next().cost()).containsExactly((long) LARGE);
  }

  @Test
  void factorsAProductNearTheLimitOfALong() {
    Builder builder = new Builder();
    long[] primes = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59};
    long product = LongStream.of(primes).skip(4).reduce(1, Math::multiplyExact);
    builder.require(Standard.TIMES, builder.guesses(primes.length), primes, product, product);
    assertThat(countDistinct(builder.solver())).isEqualTo(1);
  }

  @Test
  void handlesALongCycleAndALongHead() {
    Builder builder = new Builder();
    int[] cycle = IntStream.generate(builder::atom).limit(LARGE).toArray();
    for (int i = 0; i < LARGE; i++) {
      builder.rule(cycle[(i + 1) % LARGE], cycle[i]);
    }
    int[] head = IntStream.generate(builder::atom).limit(LARGE).toArray();
    builder.disjunction(head);
    builder.rule(cycle[0], head[7]);
    Solver solver = builder.solver();
    assertThat(solver.find(cycle[5]).atoms().cardinality()).isEqualTo(LARGE + 1);
    assertThat(solver.find(head[8]).atoms().cardinality()).isEqualTo(1);
  }

  @Test
  void checksManySmallHeadCycles() {
    Builder builder = new Builder();
    for (int i = 0; i < LARGE / 10; i++) {
      int a = builder.atom();
      int b = builder.atom();
      builder.disjunction(new int[] {a, b});
      builder.rule(a, b);
      builder.rule(b, a);
    }
    assertThat(countDistinct(builder.solver())).isEqualTo(1);
  }

  @Test
  void findsConsequencesWithoutEnumerating() {
    Builder builder = new Builder();
    int[] free = builder.guesses(LARGE);
    int either = builder.atom();
    builder.rule(either, free[0]);
    builder.rule(either, -free[0]);
    int[] all = IntStream.rangeClosed(1, either).toArray();
    assertThat(builder.solver().brave(all).cardinality()).isEqualTo(either);
    assertThat(builder.solver().cautious(all).stream()).containsExactly(either);
  }

  @Test
  void stopsAtTheDeadline() {
    Builder builder = new Builder();
    // Ramsey: two colours on the edges of K18 leave a K4 of one colour, and no short proof shows
    // it.
    int[][] red = new int[18][];
    for (int a = 0; a < red.length; a++) {
      red[a] = builder.guesses(a);
      for (int b = 0; b < a; b++) {
        for (int c = 0; c < b; c++) {
          for (int d = 0; d < c; d++) {
            int[] edges = {red[a][b], red[a][c], red[a][d], red[b][c], red[b][d], red[c][d]};
            builder.forbid(edges);
            builder.forbid(IntStream.of(edges).map(edge -> -edge).toArray());
          }
        }
      }
    }
    RunContext deadline = new RunContext(Duration.ofMillis(200));
    assertThatThrownBy(() -> solver(builder, MemoryBudget.unlimited(), deadline).next())
        .isInstanceOf(HerbrandException.class)
        .hasMessageContaining("time limit");
  }

  @Test
  void staysWithinTheBudget() {
    assertThatThrownBy(() -> solver(queens(20), new MemoryBudget(50_000), new RunContext()))
        .isInstanceOf(HerbrandException.class)
        .hasMessageContaining("memory budget");
  }

  @Test
  void refusesCostsThatCouldOverflow() {
    Builder builder = new Builder();
    for (int atom : builder.guesses(2)) {
      builder.weak(1L << 62, 3, atom);
    }
    assertThatThrownBy(builder::solver)
        .isInstanceOf(HerbrandException.class)
        .hasMessageContaining("level 3");
  }

  @Test
  void refusesOtherQuestionsWhileEnumerating() {
    Solver solver = queens(4).solver();
    solver.next();
    assertThatIllegalStateException().isThrownBy(() -> solver.find(1));
  }

  private static Solver solver(Builder builder, MemoryBudget budget, RunContext context) {
    return new Solver(builder.program, Technique.ALL, budget, context);
  }

  private static Builder queens(int size) {
    Builder builder = new Builder();
    int[][] board = permutation(builder, size);
    for (int first = 0; first < size * size; first++) {
      for (int second = first + 1; second < size * size; second++) {
        if (second / size - first / size == Math.abs(second % size - first % size)) {
          builder.forbid(board[first / size][first % size], board[second / size][second % size]);
        }
      }
    }
    return builder;
  }

  /** A square of atoms with one true in each row and each column. */
  private static int[][] permutation(Builder builder, int size) {
    int[][] square = new int[size][];
    for (int row = 0; row < size; row++) {
      square[row] = builder.guesses(size);
      builder.requireCount(square[row], 1, 1);
    }
    for (int column = 0; column < size; column++) {
      builder.requireCount(column(square, column), 1, 1);
    }
    return square;
  }

  private static int[] column(int[][] rows, int column) {
    return IntStream.range(0, rows.length).map(row -> rows[row][column]).toArray();
  }

  private static int countDistinct(Solver solver) {
    Set<BitSet> seen = new HashSet<>();
    for (Model model = solver.next(); model != null; model = solver.next()) {
      assertThat(seen.add(model.atoms())).isTrue();
    }
    return seen.size();
  }
}
