package io.herbrand.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.Technique;
import io.herbrand.engine.groundprogram.GroundAggregate;
import io.herbrand.engine.groundprogram.SetElement;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every question to the solver, on seeded random programs, against {@link BruteForce}. */
class RandomGroundProgramTest {
  private static final int PROGRAMS = Integer.getInteger("ground.programs", 2000);
  private static final long[] EXTREMES = {
    Long.MIN_VALUE, Long.MIN_VALUE + 1, -(1L << 62), 1L << 32, 1L << 62, Long.MAX_VALUE
  };

  @Test
  void agreesWithTheDefinition() {
    int withSeveral = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Random random = new Random(seed * 7919L);
      Builder builder = randomProgram(random);
      try {
        withSeveral += check(builder, random) > 1 ? 1 : 0;
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(withSeveral).isGreaterThan(PROGRAMS / 4);
  }

  @Test
  void deterministicAtomsIncludeTheWellFoundedModel() {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Random random = new Random(seed * 7919L);
      Builder builder = new Builder();
      List<Integer> atoms = Stream.generate(builder::atom).limit(8).toList();
      for (int i = 0; i < 12; i++) {
        builder.rule(pick(random, atoms), literals(random, atoms, random.nextInt(3)));
      }
      BruteForce twin = new BruteForce(builder.program);
      BitSet found = builder.solver().deterministic();
      if (found == null) {
        assertThat(twin.answerSets()).as("seed %d", seed).isEmpty();
      } else {
        assertThat(isSubset(twin.wellFounded(), found)).as("seed %d", seed).isTrue();
      }
    }
  }

  /** Returns the number of answer sets. */
  private static int check(Builder builder, Random random) {
    Set<Technique> options = new HashSet<>(Technique.ALL);
    if (random.nextInt(4) == 0) {
      options.remove(Technique.SOLVER_HEURISTICS);
    }
    if (random.nextBoolean()) {
      options.remove(Technique.PARTIAL_MINIMALITY_CHECKS);
    }
    BruteForce twin = new BruteForce(builder.program);
    List<Model> all = twin.answerSets();
    Model optimum = all.stream().min(RandomGroundProgramTest::compareCost).orElse(null);
    List<Model> best = all.stream().filter(model -> compareCost(model, optimum) == 0).toList();

    Solver solver = builder.solver(options);
    assertThat(solver.levels()).isEqualTo(twin.levels());
    assertThat(drain(solver::next)).containsExactlyInAnyOrderElementsOf(best);
    assertThat(solver.next()).isNull();

    long[] bound = new long[twin.levels().size()];
    for (int i = 0; i < bound.length; i++) {
      bound[i] = random.nextBoolean() ? Long.MAX_VALUE : random.nextInt(12) - 2;
    }
    Solver bounded = builder.solver(options);
    assertThat(drain(() -> bounded.nextWithin(bound)))
        .containsExactlyInAnyOrderElementsOf(
            all.stream().filter(model -> isWithin(model, bound)).toList());

    BitSet certain = builder.solver(options).deterministic();
    assertThat(all).allMatch(model -> certain != null && isSubset(certain, model.atoms()));
    checkConsequences(builder.solver(options), best, builder.program.atomCount(), random);
    return all.size();
  }

  private static void checkConsequences(Solver solver, List<Model> best, int count, Random random) {
    int[] atoms = IntStream.rangeClosed(1, count).filter(atom -> random.nextInt(4) > 0).toArray();
    BitSet brave = new BitSet();
    BitSet cautious = new BitSet();
    for (int atom : atoms) {
      brave.set(atom, best.stream().anyMatch(model -> model.atoms().get(atom)));
      cautious.set(atom, best.stream().allMatch(model -> model.atoms().get(atom)));
    }
    assertThat(solver.brave(atoms)).isEqualTo(best.isEmpty() ? null : brave);
    assertThat(solver.cautious(atoms)).isEqualTo(best.isEmpty() ? null : cautious);
    for (int atom : atoms) {
      boolean value = random.nextBoolean();
      List<Model> fit = best.stream().filter(model -> model.atoms().get(atom) == value).toList();
      Model found = solver.find(value ? atom : -atom);
      if (fit.isEmpty()) {
        assertThat(found).isNull();
      } else {
        assertThat(found).isIn(fit);
      }
    }
  }

  /** One or two layers of rules. The second may use aggregates over the first. */
  private static Builder randomProgram(Random random) {
    Builder builder = new Builder();
    List<Integer> visible = new ArrayList<>();
    boolean layered = random.nextBoolean();
    addLayer(builder, random, visible, 2 + random.nextInt(layered ? 7 : 10));
    if (layered) {
      List<Integer> base = List.copyOf(visible);
      for (int i = random.nextInt(2); i < 2; i++) {
        addAggregates(builder, random, base, visible);
      }
      addLayer(builder, random, visible, 1 + random.nextInt(3));
    }
    int levels = 1 + random.nextInt(3);
    for (int i = random.nextBoolean() ? random.nextInt(12) : 0; i > 0; i--) {
      int[] body = literals(random, visible, random.nextInt(3));
      builder.weak(random.nextInt(9) - 2, random.nextInt(levels), body);
    }
    return builder;
  }

  private static void addLayer(Builder builder, Random random, List<Integer> visible, int size) {
    List<Integer> own = Stream.generate(builder::atom).limit(size).toList();
    visible.addAll(own);
    for (int i = 0; i + 1 < size; i += 2) {
      if (random.nextInt(3) > 0) {
        builder.disjunction(new int[] {own.get(i), own.get(i + 1)});
      }
    }
    for (int i = random.nextInt(2 * size); i > 0; i--) {
      int headSize = new int[] {0, 1, 1, 1, 1, 1, 1, 2, 2, 3, 4, 14}[random.nextInt(12)];
      int[] head = IntStream.generate(() -> pick(random, own)).limit(headSize).toArray();
      int bodySize = random.nextInt(3) + (headSize < 2 ? 1 : 0);
      builder.disjunction(head, literals(random, visible, bodySize));
    }
  }

  private static void addAggregates(
      Builder builder, Random random, List<Integer> base, List<Integer> visible) {
    boolean wide = random.nextInt(4) == 0;
    List<SetElement> elements = new ArrayList<>();
    for (int i = random.nextInt(7); i > 0; i--) {
      List<List<Integer>> conditions = new ArrayList<>();
      for (int j = random.nextInt(4) == 0 ? random.nextInt(3) : 1; j > 0; j--) {
        int size = random.nextInt(4) == 0 ? random.nextInt(3) : 1;
        conditions.add(IntStream.of(literals(random, base, size)).boxed().toList());
      }
      elements.add(new SetElement(number(random, wide), conditions));
    }
    int set = builder.program.addSet(elements);
    Standard function = Standard.values()[random.nextInt(5)];
    for (int i = random.nextInt(4); i >= 0; i--) {
      long lower = random.nextBoolean() ? Long.MIN_VALUE : number(random, wide);
      long upper = random.nextBoolean() ? Long.MAX_VALUE : number(random, wide);
      List<Long> excluded = random.nextInt(3) > 0 ? List.of() : List.of(number(random, wide));
      visible.add(
          builder.program.addAggregate(new GroundAggregate(function, set, lower, upper, excluded)));
      if (random.nextInt(4) == 0) {
        function = Standard.values()[random.nextInt(5)];
      }
    }
  }

  private static long number(Random random, boolean wide) {
    return wide && random.nextBoolean()
        ? EXTREMES[random.nextInt(EXTREMES.length)]
        : random.nextInt(10) - 3;
  }

  private static int[] literals(Random random, List<Integer> atoms, int size) {
    return IntStream.generate(() -> pick(random, atoms) * (random.nextInt(4) == 0 ? -1 : 1))
        .limit(size)
        .toArray();
  }

  private static int pick(Random random, List<Integer> atoms) {
    return atoms.get(random.nextInt(atoms.size()));
  }

  private static List<Model> drain(Supplier<Model> models) {
    return Stream.generate(models).takeWhile(Objects::nonNull).toList();
  }

  private static boolean isSubset(BitSet small, BitSet large) {
    return small.stream().allMatch(large::get);
  }

  private static boolean isWithin(Model model, long[] bound) {
    return IntStream.range(0, bound.length).allMatch(i -> model.cost().get(i) <= bound[i]);
  }

  private static int compareCost(Model first, Model second) {
    for (int i = first.cost().size() - 1; i >= 0; i--) {
      int order = Long.compare(first.cost().get(i), second.cost().get(i));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
