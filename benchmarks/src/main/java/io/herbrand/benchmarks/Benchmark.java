package io.herbrand.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = "Times each query alone, over freshly loaded tables, and compares the answers.",
    sortOptions = false,
    showDefaultValues = true)
final class Benchmark implements Callable<Integer> {
  private static final List<Contender> CONTENDERS = List.of(JdbcContender.values());

  private final PrintWriter out;
  private final CommandLine commandLine;

  @Parameters(
      paramLabel = "WORKLOAD",
      showDefaultValue = Visibility.NEVER,
      description = "The workloads to run; all if none is given.")
  List<String> workloadNames = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The folder with debian-depends.csv and wordnet-hypernyms.csv, also as .csv.gz: a header"
              + " and two columns each.")
  Path data = Path.of(".");

  @Option(
      names = "--systems",
      split = ",",
      showDefaultValue = Visibility.NEVER,
      paramLabel = "NAME",
      description = "The systems to run; all if none is given. Ratios are to the first.")
  List<String> systemNames = new ArrayList<>();

  @Option(names = "--runs", paramLabel = "N", description = "The runs behind each median.")
  int runs = 3;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the random graphs.")
  long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "The threads of each system.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit for all runs of one system on one workload.")
  int timeoutSeconds = 600;

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  private Benchmark() {
    commandLine = new CommandLine(this);
    out = commandLine.getOut();
    List<String> names = Workloads.ALL.stream().map(Workload::name).toList();
    commandLine.getCommandSpec().usageMessage().footer("Workloads: " + String.join(", ", names));
  }

  /** Exits with 1 if a system fails or the answers differ, and with 2 for a wrong argument. */
  public static void main(String[] arguments) {
    System.exit(new Benchmark().commandLine.execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (runs < 1 || threads < 1 || timeoutSeconds < 1) {
      throw usage("--runs, --threads and --timeout must be at least 1");
    }
    List<Contender> systems = choose(CONTENDERS, systemNames, Benchmark::label);
    List<Workload> workloads = available(choose(Workloads.ALL, workloadNames, Workload::name));
    out.printf(
        "Seed %d, %d threads, median of %d runs, Java %s, %d processors%n%n",
        seed, threads, runs, Runtime.version(), Runtime.getRuntime().availableProcessors());
    Report report = new Report(systems.stream().map(Benchmark::label).toList(), out);
    report.start();
    for (Workload workload : workloads) {
      report.add(workload.name(), measure(workload, systems));
    }
    return report.finish() ? 0 : 1;
  }

  private List<Outcome> measure(Workload workload, List<Contender> systems)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("herbrand-benchmark");
    try {
      List<Workload.TableFile> tables = workload.prepare(seed, data, scratch);
      Contender.Settings settings =
          new Contender.Settings(runs, threads, Duration.ofSeconds(timeoutSeconds), scratch);
      List<Outcome> outcomes = new ArrayList<>();
      for (Contender system : systems) {
        outcomes.add(system.measure(workload, tables, settings));
      }
      return outcomes;
    } finally {
      try (Stream<Path> files = Files.list(scratch)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(scratch);
    }
  }

  /** A workload that lacks its graph is skipped, unless it was asked for by name. */
  private List<Workload> available(List<Workload> workloads) {
    List<Workload> available = new ArrayList<>();
    for (Workload workload : workloads) {
      List<String> missing = workload.missing(data);
      if (missing.isEmpty()) {
        available.add(workload);
        continue;
      }
      String problem =
          "%s needs %s.csv or .csv.gz; give its folder with --data"
              .formatted(workload.name(), missing.get(0));
      if (!workloadNames.isEmpty()) {
        throw usage(problem);
      }
      commandLine.getErr().println("skipped: " + problem);
    }
    return available;
  }

  private <T> List<T> choose(List<T> all, List<String> names, Function<T, String> nameOf) {
    List<String> known = all.stream().map(nameOf).toList();
    List<T> chosen = new ArrayList<>();
    for (String name : names.isEmpty() ? known : names) {
      if (!known.contains(name)) {
        throw usage(name + " is not one of " + String.join(", ", known));
      }
      chosen.add(all.get(known.indexOf(name)));
    }
    return chosen;
  }

  private static String label(Contender system) {
    return system.name().toLowerCase(Locale.ROOT);
  }

  private CommandLine.ParameterException usage(String problem) {
    return new CommandLine.ParameterException(commandLine, problem);
  }
}
