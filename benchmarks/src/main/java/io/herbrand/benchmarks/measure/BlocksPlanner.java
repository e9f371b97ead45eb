package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.Blocks;
import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A secure plan for a blocks world through {@code ./herbrand}. The answer is its length. */
public record BlocksPlanner(Path script, int threads) implements WholeProcess {
  private static final Pattern MOVE = Pattern.compile("put\\((\\d+),(\\d+)\\)");

  @Override
  public String title() {
    return "./herbrand -FPsec";
  }

  @Override
  public WorkloadLanguage dialect() {
    return WorkloadLanguage.HERBRAND_RULES;
  }

  /** The steps are just enough to take one tower down and to build another. */
  @Override
  public List<String> prepare(InstanceFolder folder) throws IOException {
    Map<Integer, Integer> target = places(folder, "target");
    StringJoiner goal = new StringJoiner(", ", "goal: ", " ? (" + 2 * (target.size() - 1) + ")\n");
    target.forEach((block, place) -> goal.add("on(" + block + "," + place + ")"));
    Files.writeString(folder.path().resolve("blocks.plan"), Blocks.DOMAIN + goal);
    String background = folder.programWithFacts(dialect());
    return List.of(
        script.toString(), "-threads=" + threads, "-FPsec", "-n=1", background, "blocks.plan");
  }

  @Override
  public Optional<String> answer(int status, String output) {
    return status == 0 && output.startsWith("PLAN:")
        ? Optional.of(Integer.toString(output.split(";", -1).length))
        : Optional.empty();
  }

  @Override
  public Outcome measure(InstanceFolder folder, TrialLimits limits)
      throws IOException, InterruptedException {
    Outcome outcome = WholeProcess.super.measure(folder, limits);
    return !(outcome instanceof Outcome.Measured) || buildsTarget(folder)
        ? outcome
        : new Outcome.Failed("the plan does not build the tower");
  }

  private static boolean buildsTarget(InstanceFolder folder) throws IOException {
    Map<Integer, Integer> places = places(folder, "start");
    Matcher moves = MOVE.matcher(Files.readString(folder.path().resolve(ChildProcess.OUTPUT)));
    while (moves.find()) {
      int block = Integer.parseInt(moves.group(1));
      int place = Integer.parseInt(moves.group(2));
      if (places.containsValue(block) || (place != Blocks.TABLE && places.containsValue(place))) {
        return false;
      }
      places.put(block, place);
    }
    return places.equals(places(folder, "target"));
  }

  private static Map<Integer, Integer> places(InstanceFolder folder, String table)
      throws IOException {
    Map<Integer, Integer> places = new TreeMap<>();
    List<String> lines = Files.readAllLines(folder.path().resolve(table + ".csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] fields = line.split(",", 2);
      places.put(Integer.parseInt(fields[0]), Integer.parseInt(fields[1]));
    }
    return places;
  }
}
