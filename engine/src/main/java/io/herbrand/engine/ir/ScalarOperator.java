package io.herbrand.engine.ir;

import java.util.List;

/** What a {@link Term.Call} computes: one value from values. */
public sealed interface ScalarOperator permits Builtin, ScalarFunction {
  /** The name in printed rules. */
  String symbol();

  /** Whether some arguments raise an error. Such a call is put off until its result is needed. */
  boolean canFail();

  /** Whether equal arguments give equal results, so that a call may be repeated or dropped. */
  default boolean isDeterministic() {
    return true;
  }

  /**
   * How the result follows an argument that falls, or else rises. Unless that is unknown, such a
   * move never makes it NULL.
   */
  default Slope slope(List<Term> arguments, int argument, boolean falls) {
    return Slope.UNKNOWN;
  }
}
