package io.herbrand.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/** The embedded SQL systems. Each is reached through JDBC alone, in a JVM with no flags. */
enum JdbcContender implements Contender {
  HERBRAND {
    @Override
    String url(int run, int threads) {
      return "jdbc:herbrand:mem:run" + run + ";threads=" + threads;
    }
  },
  DUCKDB {
    @Override
    String url(int run, int threads) {
      return "jdbc:duckdb:;threads=" + threads;
    }
  };

  /** Names an empty in-memory database that no other run sees. */
  abstract String url(int run, int threads);

  /** The statements that create and fill a table. */
  List<String> load(Workload.TableFile table) {
    String file = table.file().toString().replace("'", "''");
    return List.of(
        "CREATE TABLE %s (src %s, dst %s)".formatted(table.table(), table.type(), table.type()),
        "COPY %s FROM '%s' (FORMAT csv, HEADER)".formatted(table.table(), file));
  }

  @Override
  public Outcome measure(Workload workload, List<Workload.TableFile> tables, Settings settings)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(JdbcTrial.class.getName(), name()));
    command.add(Integer.toString(settings.runs()));
    command.add(Integer.toString(settings.threads()));
    tables.forEach(table -> command.addAll(load(table)));
    command.add(workload.sql());

    Path log = settings.scratch().resolve("trial.log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      if (!process.waitFor(settings.timeout().toMillis(), TimeUnit.MILLISECONDS)) {
        return new Outcome.TimedOut();
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    return process.exitValue() == 0
        ? parse(output)
        : new Outcome.Failed("exit status " + process.exitValue() + "\n" + output.strip());
  }

  /** Other lines are the JVM's or the driver's own. */
  private static Outcome parse(String output) {
    List<Outcome.Run> runs = new ArrayList<>();
    OptionalLong peak = OptionalLong.empty();
    for (String line : output.lines().toList()) {
      String[] words = line.split(" ", -1);
      if (words[0].equals(JdbcTrial.RUN)) {
        runs.add(new Outcome.Run(Long.parseLong(words[1]), Long.parseLong(words[2]) / 1e9));
      } else if (words[0].equals(JdbcTrial.PEAK)) {
        peak = OptionalLong.of(Long.parseLong(words[1]));
      }
    }
    return new Outcome.Measured(runs, peak);
  }
}
