package io.herbrand.engine.frontend.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.frontend.planning.BruteForcePlans.Found;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class RandomPlanningTest {
  private int secure;
  private int missesGoal;
  private int getsStuck;
  private int paysForSecurity;

  @Test
  void agreesWithTheDefinitions() {
    compare(0, Integer.getInteger("planning.problems", 100));
  }

  private void compare(int firstSeed, int lastSeed) {
    for (int seed = firstSeed; seed < lastSeed; seed++) {
      SmallProblem problem = new SmallProblem(seed);
      OptionalInt fewest = seed % 7 == 0 ? OptionalInt.of(1) : OptionalInt.empty();
      OptionalInt most = seed % 5 == 0 ? OptionalInt.of(1 + seed % 2) : OptionalInt.empty();
      OptionalLong bound = seed % 4 == 0 ? OptionalLong.of(seed % 9) : OptionalLong.empty();
      compare(problem, new PlanOptions(OptionalInt.empty(), fewest, most, bound));
    }
    assertThat(secure).as("secure plans").isGreaterThan(50);
    assertThat(missesGoal).as("optimistic plans that may miss the goal").isGreaterThan(20);
    assertThat(getsStuck).as("optimistic plans that may get stuck").isGreaterThan(20);
    assertThat(paysForSecurity).as("problems whose cheapest plans are insecure").isPositive();
  }

  private void compare(SmallProblem problem, PlanOptions options) {
    boolean concurrent = problem.concurrent || options.minActions().isPresent();
    List<Found> all =
        BruteForcePlans.of(
            problem,
            options.minActions().orElse(0),
            options.maxActions().orElse(concurrent ? 2 : 1));
    List<Found> allSecure = all.stream().filter(Found::secure).toList();
    List<String> secureLines = allSecure.stream().map(Found::line).toList();
    for (boolean onlySecure : List.of(false, true)) {
      PlanSearch planner = planner(problem, options, onlySecure);
      List<String> lines = new ArrayList<>();
      for (ActionPlan plan = planner.next(); plan != null; plan = planner.next()) {
        lines.add(plan.toString());
        assertThat(planner.isSecure(plan))
            .as("%s in%n%s", plan, problem)
            .isEqualTo(secureLines.contains(plan.toString()));
      }
      List<Found> expected = onlySecure ? allSecure : all;
      long bound = options.costBound().orElse(leastCost(expected));
      assertThat(lines)
          .as("secure: %s, %s%n%s", onlySecure, options, problem)
          .containsExactlyInAnyOrderElementsOf(
              expected.stream().filter(plan -> plan.cost() <= bound).map(Found::line).toList());
    }
    for (Found plan : all) {
      secure += plan.secure() ? 1 : 0;
      getsStuck += plan.getsStuck() ? 1 : 0;
      missesGoal += plan.secure() || plan.getsStuck() ? 0 : 1;
    }
    paysForSecurity += leastCost(allSecure) > leastCost(all) ? 1 : 0;
  }

  private static int leastCost(List<Found> plans) {
    return plans.stream().mapToInt(Found::cost).min().orElse(0);
  }

  private static PlanSearch planner(SmallProblem problem, PlanOptions options, boolean secure) {
    ProgramSource text =
        ProgramSource.of(problem.toString(), new Location("random.plan", 1, 1, ""));
    return new PlanSearch(
        new PlanningRequest(List.of(text), List.of(), options, secure),
        new FileProgram.Settings(OptionalLong.empty(), true, TermLimits.NONE),
        EvaluationOptions.defaults(),
        new RunContext().onOneThread(),
        warning -> assertThat(warning).isNull());
  }
}
