package io.herbrand.benchmarks.workload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Random choices that the generators share. */
final class RandomChoices {
  private RandomChoices() {}

  /** The numbers from 0 to {@code size - 1} in a random order. */
  static List<Integer> permutation(Random random, int size) {
    return sample(random, IntStream.range(0, size).boxed().toList(), size);
  }

  /** As many different items as asked for, or all if there are fewer. */
  static <T> List<T> sample(Random random, List<T> items, int count) {
    List<T> shuffled = new ArrayList<>(items);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, Math.min(count, shuffled.size()));
  }
}
