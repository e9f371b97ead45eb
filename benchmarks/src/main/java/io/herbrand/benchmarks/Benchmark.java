package io.herbrand.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import io.herbrand.benchmarks.measure.Peer;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.suite.Measurements;
import io.herbrand.benchmarks.suite.Suite;
import io.herbrand.benchmarks.suite.SuiteSettings;
import io.herbrand.benchmarks.workload.Scale;
import io.herbrand.benchmarks.workload.Workload;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = "Times Herbrand beside its peers, and compares the answers.",
    sortOptions = false)
final class Benchmark implements Callable<Integer> {
  private static final String NO_PEER = "none";

  private final CommandLine commandLine = new CommandLine(this);

  @Parameters(paramLabel = "SUITE", description = "The suites to run (default: all).")
  List<String> suiteNames = new ArrayList<>();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "WORKLOAD",
      description = "Runs only these workloads of the suites.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The folder with debian-depends.csv and wordnet-hypernyms.csv, also as .csv.gz: a header and two columns each.")
  Path data = Path.of(".");

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      defaultValue = "duckdb,clingo",
      description = "Any of duckdb, clingo and clingo-rules, or none (default: ${DEFAULT-VALUE}).")
  List<String> peerNames = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 1).")
  long firstSeed = 1;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "The number of seeds (default: 1, and 5 for search).")
  @Nullable Integer seeds;

  @Option(
      names = "--scale",
      paramLabel = "FACTOR",
      description = "Shrinks or grows the generated inputs (default: 1).")
  double scale = 1;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "The runs behind a median; fewer once they have taken 10 s (default: 3).")
  int runs = 3;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The threads of each system (default: one for each core).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit of one run (default: 60).")
  int timeoutSeconds = 60;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also writes results.md and performance.svg to this folder.")
  @Nullable Path out;

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  private Benchmark() {
    List<String> footer = new ArrayList<>(List.of("", "Suites and their workloads:"));
    for (Suite suite : Suite.all()) {
      List<String> names = suite.workloads().stream().map(Workload::name).toList();
      footer.add("  " + suite.name() + (names.isEmpty() ? "" : ": ") + String.join(", ", names));
    }
    commandLine.getCommandSpec().usageMessage().footer(footer.toArray(String[]::new));
  }

  /** Exits with 1 if a system fails or the answers differ, and with 2 for a wrong argument. */
  public static void main(String[] arguments) {
    System.exit(new Benchmark().commandLine.execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Suite> suites =
        suiteNames.isEmpty() ? Suite.all() : choose(Suite.all(), suiteNames, Suite::name);
    SuiteSettings settings = settings(suites);
    createOutputFolder();
    Report report = new Report(commandLine.getOut());
    report.paragraph(circumstances());
    try (Measurements measurements = new Measurements(settings, report)) {
      for (Suite suite : suites) {
        if (only.isEmpty()
            || suite.workloads().stream().map(Workload::name).anyMatch(only::contains)) {
          long start = System.nanoTime();
          report.paragraph("### " + suite.name());
          suite.run(measurements, report);
          long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
          commandLine.getErr().println("(" + suite.name() + " took " + seconds + " s)");
        }
      }
    }
    boolean sound = report.finish();
    if (out != null) {
      report.save(out);
    }
    return sound ? 0 : 1;
  }

  private SuiteSettings settings(List<Suite> suites) {
    if (runs < 1 || threads < 1 || timeoutSeconds < 1 || (seeds != null && seeds < 1)) {
      throw usage("--runs, --seeds, --threads and --timeout must be at least 1");
    }
    if (!(scale > 0 && scale <= 100)) {
      throw usage("--scale must be above 0 and at most 100");
    }
    if (!Files.isDirectory(data)) {
      throw usage("--data: " + data + " is no folder");
    }
    List<Workload> workloads =
        suites.stream().flatMap(suite -> suite.workloads().stream()).distinct().toList();
    List<Peer> peers =
        peerNames.equals(List.of(NO_PEER))
            ? List.of()
            : choose(List.of(Peer.values()), peerNames, Peer::toString);
    return new SuiteSettings(
        firstSeed,
        seeds == null ? OptionalInt.empty() : OptionalInt.of(seeds),
        new Scale(scale),
        threads,
        new TrialLimits(runs, Duration.ofSeconds(timeoutSeconds)),
        Set.copyOf(peers),
        Set.copyOf(choose(workloads, only, Workload::name).stream().map(Workload::name).toList()),
        data,
        Path.of(System.getProperty("herbrand.launcher", "herbrand")).toAbsolutePath());
  }

  /** Before the run, so that a wrong path costs no results. */
  private void createOutputFolder() {
    try {
      if (out != null) {
        Files.createDirectories(out);
      }
    } catch (IOException e) {
      throw usage("--out: cannot create the folder " + out);
    }
  }

  private String circumstances() {
    OperatingSystemMXBean machine =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return String.format(
        Locale.ROOT,
        "%d cores, %.0f GB, Java %s; %d threads, scale %s, medians of up to %d runs.",
        machine.getAvailableProcessors(),
        machine.getTotalMemorySize() / (double) (1 << 30),
        Runtime.version(),
        threads,
        scale,
        runs);
  }

  private <T> List<T> choose(List<T> all, List<String> names, Function<T, String> nameOf) {
    List<String> known = all.stream().map(nameOf).toList();
    List<T> chosen = new ArrayList<>();
    for (String name : names) {
      if (!known.contains(name)) {
        throw usage(name + " is not one of " + String.join(", ", known));
      }
      chosen.add(all.get(known.indexOf(name)));
    }
    return chosen;
  }

  private CommandLine.ParameterException usage(String problem) {
    return new CommandLine.ParameterException(commandLine, problem);
  }
}
