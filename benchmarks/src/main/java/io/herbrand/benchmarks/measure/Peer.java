package io.herbrand.benchmarks.measure;

import java.util.Locale;
import java.util.Optional;

/** The systems that can be chosen to run beside Herbrand. */
public enum Peer {
  DUCKDB,

  /** On the search workloads, and on small copies of the others to check their answers. */
  CLINGO,
  /** On the deduction workloads at their full size, where most runs time out. */
  CLINGO_RULES;

  /** Why this peer cannot run on this machine, if there is a reason. */
  public Optional<String> obstacle() {
    return switch (this) {
      case DUCKDB -> Optional.empty();

      case CLINGO, CLINGO_RULES ->
          ChildProcess.onPath("clingo").isPresent()
              ? Optional.empty()
              : Optional.of("it is not on the path");
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
