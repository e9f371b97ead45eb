package io.herbrand.benchmarks.workload;

/** Programs whose cost hangs on one technique of evaluation. */
public final class Showcases {
  /** Its first two atoms share no variable. */
  public static final Workload THREE_STEPS =
      new Workload("three-steps", Input.uniform(2_000, 10_000))
          .rules(
              "apart(A,D) :- edge(A,B), edge(C,D), edge(B,C).\n"
                  + Programs.count("A,D", "apart(A,D)"));

  /** One walk from a node is enough, and most have 100,000. */
  public static final Workload LONG_WALK =
      new Workload("long-walk", Input.uniform(2_000, 20_000))
          .rules(
              "start(A) :- edge(A,B), edge(B,C), edge(C,D), edge(D,E), edge(E,F), F != A.\n"
                  + Programs.count("A", "start(A)"));

  /** Asks for one node's part of a closure. */
  public static final Workload ONE_TARGET =
      new Workload("one-target", Input.uniform(4_000, 20_000))
          .rules(Programs.CLOSURE_DEFINITION + Programs.count("From", "closure(From,1)"));

  private Showcases() {}
}
