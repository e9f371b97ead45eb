package io.herbrand.cli.rules;

import io.herbrand.engine.explain.Profile;
import io.herbrand.engine.explain.RuleCost;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.engine.solve.Solver;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The times and counts of one run of the rules command, which {@code -stats} prints. */
final class RunStatistics {
  private final Map<String, Long> phaseNanos = new LinkedHashMap<>();
  private final Profile profile = new Profile();
  private long phaseStart = System.nanoTime();
  private long answerSets;

  Profile profile() {
    return profile;
  }

  void endPhase(String name) {
    long now = System.nanoTime();
    phaseNanos.put(name, now - phaseStart);
    phaseStart = now;
  }

  void countAnswerSet() {
    answerSets++;
  }

  void print(Reasoning reasoning, PrintStream err) {
    GroundProgram ground = reasoning.groundProgram();
    err.println("answer sets printed: " + answerSets);
    err.println("ground atoms: " + ground.atomCount());
    err.println("ground rules: " + ground.ruleCount());
    err.println("ground weak constraints: " + ground.weakConstraints().size());
    err.println("ground aggregates: " + ground.aggregates().size());
    err.println("ground sets: " + ground.sets().size());
    Solver solver = reasoning.latestSolver();
    if (solver == null) {
      err.println("solver: not needed");
    } else {
      err.println("choices: " + solver.statistics().choices());
      err.println("conflicts: " + solver.statistics().conflicts());
      err.println("restarts: " + solver.statistics().restarts());
      err.println("minimality checks: " + solver.statistics().stabilityChecks());
    }
    printTimes(err);
  }

  void printTimes(PrintStream err) {
    phaseNanos.forEach(
        (name, nanos) -> err.printf(Locale.ROOT, "time for %s: %.3f s%n", name, nanos / 1e9));
    printRules(err);
  }

  private void printRules(PrintStream err) {
    String format = "%10s %7s %12s %12s %9s  %s%n";
    List<Profile.Written> rules = profile.byPlace();
    if (!rules.isEmpty()) {
      err.printf(Locale.ROOT, format, "time", "rounds", "rows tried", "rows new", "memory", "rule");
    }
    for (Profile.Written rule : rules) {
      RuleCost cost = rule.cost();
      String source = rule.place().source() + ":" + rule.place().line() + ": " + rule.text();
      err.printf(
          Locale.ROOT,
          format,
          RuleCost.time(cost.nanos()),
          cost.rounds(),
          cost.tried(),
          cost.added(),
          RuleCost.size(cost.bytes()),
          source);
    }
  }
}
