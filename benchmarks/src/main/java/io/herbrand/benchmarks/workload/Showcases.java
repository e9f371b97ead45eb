package io.herbrand.benchmarks.workload;

/** Programs whose cost hangs on one technique of evaluation. */
public final class Showcases {
  /** Its first two atoms share no variable. */
  public static final Workload THREE_STEPS =
      new Workload("three-steps", WorkloadInput.uniform(2_000, 10_000))
          .rules(
              "apart(A,D) :- edge(A,B), edge(C,D), edge(B,C).\n"
                  + WorkloadPrograms.count("A,D", "apart(A,D)"));

  /** One walk from a node is enough, and most have 100,000. */
  public static final Workload ANY_WALK = walk("any-walk", "");

  /** The same, but the end of a walk is compared with its start. */
  public static final Workload OPEN_WALK = walk("open-walk", ", F != A");

  /** Asks for one node's part of a closure. */
  public static final Workload ONE_TARGET =
      new Workload("one-target", WorkloadInput.uniform(4_000, 20_000))
          .rules(
              WorkloadPrograms.CLOSURE_DEFINITION
                  + WorkloadPrograms.count("From", "closure(From,1)"));

  private Showcases() {}

  private static Workload walk(String name, String condition) {
    String rule = "start(A) :- edge(A,B), edge(B,C), edge(C,D), edge(D,E), edge(E,F)" + condition;
    return new Workload(name, WorkloadInput.uniform(2_000, 20_000))
        .rules(rule + ".\n" + WorkloadPrograms.count("A", "start(A)"));
  }
}
