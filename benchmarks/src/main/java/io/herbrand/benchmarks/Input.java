package io.herbrand.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** Where the rows of a table {@code (src, dst)} come from. */
sealed interface Input {
  /** The SQL type of both columns. */
  String type();

  /** A graph that is made from the seed. */
  record Generated(Function<Random, Graph> generator) implements Input {
    @Override
    public String type() {
      return "INTEGER";
    }
  }

  /** A real graph that the user supplies as {@code NAME.csv} or {@code NAME.csv.gz}. */
  record Supplied(String name, String type) implements Input {
    Optional<Path> find(Path folder) {
      return Stream.of(".csv", ".csv.gz")
          .map(suffix -> folder.resolve(name + suffix))
          .filter(Files::isRegularFile)
          .findFirst();
    }
  }
}
