package io.herbrand.benchmarks.workload;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A tower of blocks in one random order, which is to be rebuilt in another. */
public final class Blocks {
  /** The place below a tower. Blocks are numbered from 1. */
  public static final int TABLE = 0;

  /** Its text is the background. */
  public static final Workload TOWER =
      new Workload("blocks", new WorkloadInput.Generated(Blocks::towers))
          .in(
              WorkloadLanguage.HERBRAND_RULES,
              "block(B) :- start(B,_). place(0). place(B) :- block(B).\n");

  /** All of the problem in the language K but its goal. */
  public static final String DOMAIN =
      """
      fluents:
        on(B,P) requires block(B), place(P), B != P.
        covered(B) requires block(B).
      actions:
        put(B,P) requires block(B), place(P), B != P.
      always:
        caused covered(P) if on(_,P).
        executable put(B,P) if not covered(B), not on(B,P).
        nonexecutable put(_,P) if covered(P).
        caused on(B,P) after put(B,P).
        caused -on(B,P) after put(B,_), on(B,P).
        inertial on(B,P).
        noConcurrency.
      initially:
        on(B,P) if start(B,P).
      """;

  private static final int BLOCKS = 8;

  private Blocks() {}

  private static List<GeneratedTable> towers(Random random, Scale scale) {
    int size = Math.max(2, scale.of(BLOCKS));
    return List.of(tower("start", random, size), tower("target", random, size));
  }

  private static GeneratedTable tower(String name, Random random, int size) {
    List<Integer> order = RandomChoices.permutation(random, size);
    return new GeneratedTable(
        name,
        List.of("block INTEGER", "place INTEGER"),
        IntStream.range(0, size)
            .mapToObj(i -> (order.get(i) + 1) + "," + (i == 0 ? TABLE : order.get(i - 1) + 1)));
  }
}
