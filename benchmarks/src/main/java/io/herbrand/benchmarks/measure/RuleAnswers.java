package io.herbrand.benchmarks.measure;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the output of rule systems into one form: a number, a cost, or whether there is a model.
 */
final class RuleAnswers {
  static final String MODEL = "a model";
  static final String NO_MODEL = "none";

  private static final Pattern NUMBER = Pattern.compile("\\banswer\\((\\d+)\\)");
  private static final Pattern HERBRAND_COST = Pattern.compile("Cost .*<\\[(\\d+):1]>");
  private static final Pattern CLINGO_COST = Pattern.compile("Optimization *: (\\d+)");

  /** Its exit codes for a model, for none, and for a model after a complete search. */
  private static final int CLINGO_SOME = 10;

  private static final int CLINGO_NONE = 20;
  private static final int CLINGO_ALL = 30;

  private RuleAnswers() {}

  static Optional<String> ofHerbrand(int status, String output) {
    if (status != 0) {
      return Optional.empty();
    }
    return Optional.of(output.isBlank() ? NO_MODEL : ofModel(output, HERBRAND_COST));
  }

  static Optional<String> ofClingo(int status, String output) {
    return switch (status) {
      case CLINGO_SOME, CLINGO_ALL -> Optional.of(ofModel(output, CLINGO_COST));
      case CLINGO_NONE -> Optional.of(NO_MODEL);
      default -> Optional.empty();
    };
  }

  private static String ofModel(String output, Pattern costLine) {
    Matcher number = NUMBER.matcher(output);
    if (number.find()) {
      return number.group(1);
    }
    Matcher cost = costLine.matcher(output);
    return cost.find() ? "cost " + cost.group(1) : MODEL;
  }
}
