package io.herbrand.cli.rules;

import io.herbrand.engine.Technique;
import io.herbrand.engine.eval.EvaluationOptions;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** DLV's {@code -O} switches, and the techniques of ours that they stand for. The last one wins. */
final class OptimisationSwitches {
  private final Set<Technique> disabled = EnumSet.noneOf(Technique.class);

  /** Applies a switch, in any case of letters. False if there is none of this name. */
  boolean set(String flag) {
    boolean on = !flag.endsWith("-");
    String name = flag.substring(1, flag.length() - (on ? 0 : 1)).toUpperCase(Locale.ROOT);
    switch (name) {
      case "OMS", "OODMS", "ODMS" -> set(Technique.MAGIC_SETS, on);
      case "OR" -> set(Technique.PROJECTION_PUSHING, on);
      case "OGP" -> set(Technique.PROPOSITIONAL_GROUNDING, on);
      case "OH" -> set(Technique.SOLVER_HEURISTICS, on);
      case "OM" -> set(Technique.MINIMALITY_CHECK, on);
      case "OPF" -> set(Technique.PARTIAL_MINIMALITY_CHECKS, on);
      case "ORDR", "OS", "OGS" -> {
        // Their techniques are always on, or have no counterpart.
      }
      default -> {
        return on && setLevel(name);
      }
    }
    return true;
  }

  private boolean setLevel(String name) {
    switch (name) {
      case "O0" -> {
        disabled.add(Technique.MAGIC_SETS);
        disabled.add(Technique.PROJECTION_PUSHING);
        disabled.add(Technique.BODY_REORDERING);
        disabled.add(Technique.PROPOSITIONAL_GROUNDING);
        disabled.add(Technique.SOLVER_HEURISTICS);
        disabled.add(Technique.PARTIAL_MINIMALITY_CHECKS);
      }
      case "OG0", "OGO0" -> set(Technique.BODY_REORDERING, false);
      case "OG01", "OG02", "OGO1", "OGO2" -> set(Technique.BODY_REORDERING, true);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void set(Technique technique, boolean on) {
    if (on) {
      disabled.remove(technique);
    } else {
      disabled.add(technique);
    }
  }

  EvaluationOptions restrict(EvaluationOptions options) {
    EvaluationOptions restricted = options;
    for (Technique technique : disabled) {
      restricted = restricted.without(technique);
    }
    return restricted;
  }
}
