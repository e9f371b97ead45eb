package io.herbrand.jdbc.differential;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The seeded choices and the fresh names of one run. */
final class Dice {
  private final Random random;
  private int names;

  Dice(long seed) {
    // Neighbouring seeds would start with nearly the same draws.
    this.random = new Random(new Random(seed).nextLong());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  <T> T of(List<T> options) {
    return options.get(below(options.size()));
  }

  String of(String... options) {
    return of(List.of(options));
  }

  Domain domain() {
    return oneIn(4) ? Domain.INTEGER : of(List.of(Domain.values()));
  }

  List<Domain> domains(int most) {
    return Stream.generate(this::domain).limit(1 + below(most)).toList();
  }

  /** From one to {@code most} items, with commas between them. */
  String some(int most, Supplier<String> item) {
    return Stream.generate(item).limit(1 + below(most)).collect(Collectors.joining(", "));
  }

  String name() {
    return "r" + names++ % 1000;
  }
}
