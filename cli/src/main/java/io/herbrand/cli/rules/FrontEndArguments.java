package io.herbrand.cli.rules;

import io.herbrand.engine.frontend.planning.PlanOptions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The options of the rules command that choose a front end, and those that only planning has. */
final class FrontEndArguments {
  private @Nullable FrontEnd chosen;
  private @Nullable String planningOption;
  private OptionalInt length = OptionalInt.empty();
  private OptionalInt minActions = OptionalInt.empty();
  private OptionalInt maxActions = OptionalInt.empty();

  /** Takes an option without a value. False if it is not one of these. */
  boolean choose(String flag) {
    FrontEnd next = FrontEnd.chosenBy(flag);
    if (next == null) {
      return false;
    }
    if (chosen == null || (chosen == FrontEnd.INTERACTIVE_PLANS && next.plans())) {
      chosen = next;
    } else if (next != chosen && !(next == FrontEnd.INTERACTIVE_PLANS && chosen.plans())) {
      throw OptionValues.conflict(flag, chosen.option());
    }
    return true;
  }

  /** Takes an option with a value. False if it is not one of these. */
  boolean set(String option, String value) {
    switch (option) {
      case "-planlength" -> length = count(option, value);
      case "-planminactions" -> minActions = count(option, value);
      case "-planmaxactions" -> maxActions = count(option, value);
      // These tune DLV's security check. Ours is always exact.
      case "-plancache" -> OptionValues.integer(option, value, 0, Long.MAX_VALUE);
      case "-FPsoundcheck", "-FPcompletecheck" -> OptionValues.integer(option, value, 1, 2);
      default -> {
        return false;
      }
    }
    planningOption = option;
    return true;
  }

  /** Refuses options that the chosen front end, or a plain run, would pass over in silence. */
  void check(OutputMode mode, List<Long> costBound) {
    boolean plans = chosen != null && chosen.plans();
    if (planningOption != null && !plans) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, planningOption + " is for planning")
          .withHint("add -FP, -FPopt or -FPsec");
    }
    if (chosen != null && mode != OutputMode.ANSWER_SETS) {
      throw OptionValues.conflict(mode.option(), chosen.option());
    }
    if (chosen != null && !plans && !costBound.isEmpty()) {
      throw OptionValues.conflict("-costbound", chosen.option());
    }
    if (plans && costBound.size() > 1) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "the cost of a plan has no levels")
          .withHint("give one number, as in -costbound=10");
    }
  }

  @Nullable FrontEnd chosen() {
    return chosen;
  }

  PlanOptions planOptions(List<Long> costBound) {
    OptionalLong bound =
        costBound.isEmpty() ? OptionalLong.empty() : OptionalLong.of(costBound.get(0));
    return new PlanOptions(length, minActions, maxActions, bound);
  }

  private static OptionalInt count(String option, String value) {
    return OptionalInt.of((int) OptionValues.integer(option, value, 0, Integer.MAX_VALUE));
  }
}
