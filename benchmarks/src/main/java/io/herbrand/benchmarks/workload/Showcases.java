package io.herbrand.benchmarks.workload;

/** Programs whose cost hangs on one technique of evaluation. */
public final class Showcases {
  /** Its first two atoms share no variable. */
  public static final Workload THREE_STEPS =
      new Workload("three-steps", WorkloadInput.uniform(2_000, 10_000))
          .rules(
              "apart(A,D) :- edge(A,B), edge(C,D), edge(B,C).\n"
                  + WorkloadPrograms.count("A,D", "apart(A,D)"));

  /** Asks for one node's part of a closure. */
  public static final Workload ONE_TARGET =
      new Workload("one-target", WorkloadInput.uniform(4_000, 20_000))
          .rules(
              WorkloadPrograms.CLOSURE_DEFINITION
                  + WorkloadPrograms.count("From", "closure(From,1)"));

  private Showcases() {}
}
