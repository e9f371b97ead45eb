package io.herbrand.engine.proof;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a proof. Steps are numbered from 1, depth first.
 *
 * @param parent the step that this is a condition of, or 0 for the first
 * @param depth the number of steps above it
 * @param rule why the fact holds or fails
 */
public record ProofStep(int step, int parent, int depth, String fact, String rule) {
  private static final String SEE = "see step ";
  private static final Pattern REFERENCE = Pattern.compile(SEE + "(\\d{1,9})");

  static String referenceTo(int step) {
    return SEE + step;
  }

  /** The step that has the proof of this fact: an earlier one, or else this. */
  public int provedAt() {
    Matcher reference = REFERENCE.matcher(rule);
    return reference.matches() ? Integer.parseInt(reference.group(1)) : step;
  }
}
