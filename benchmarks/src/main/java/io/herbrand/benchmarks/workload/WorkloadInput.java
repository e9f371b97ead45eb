package io.herbrand.benchmarks.workload;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Where the tables of a workload come from. */
sealed interface WorkloadInput {
  List<GeneratedTable> tables(Random random, Scale scale, Path data) throws IOException;

  /** One generated table {@code edge(src, dst)}. */
  static WorkloadInput edges(BiFunction<Random, Scale, Graph> generator) {
    return new Generated((random, scale) -> List.of(generator.apply(random, scale).table("edge")));
  }

  /** Uniform edges, with the same mean degree at each scale. */
  static WorkloadInput uniform(int nodes, int edges) {
    return edges((random, scale) -> Graph.uniform(random, scale.of(nodes), scale.of(edges)));
  }

  /** Tables that are made from the seed. */
  record Generated(BiFunction<Random, Scale, List<GeneratedTable>> generator)
      implements WorkloadInput {
    @Override
    public List<GeneratedTable> tables(Random random, Scale scale, Path data) {
      return generator.apply(random, scale);
    }
  }

  /** A real graph that the user supplies as {@code NAME.csv} or {@code NAME.csv.gz}. */
  record Supplied(String name, String type) implements WorkloadInput {
    Optional<Path> find(Path data) {
      return Stream.of(".csv", ".csv.gz")
          .map(suffix -> data.resolve(name + suffix))
          .filter(Files::isRegularFile)
          .findFirst();
    }

    @Override
    public List<GeneratedTable> tables(Random random, Scale scale, Path data) throws IOException {
      Path file = find(data).orElseThrow(() -> new NoSuchFileException(name + ".csv"));
      List<String> lines = lines(file);
      for (int line = 1; line < lines.size(); line++) {
        if (!lines.get(line).matches("[^,\"]+,[^,\"]+")) {
          throw new IOException(file + ":" + (line + 1) + ": expected two fields without quotes");
        }
      }
      List<String> columns = List.of("src " + type, "dst " + type);
      return List.of(new GeneratedTable("edge", columns, lines.stream().skip(1)));
    }

    private static List<String> lines(Path file) throws IOException {
      try (InputStream stored = Files.newInputStream(file);
          InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
        return new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
            .lines()
            .toList();
      }
    }
  }
}
