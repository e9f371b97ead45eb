package io.herbrand.benchmarks.workload;

/** The rules of the deduction workloads. Herbrand and clingo read the same text. */
final class WorkloadPrograms {
  static final String CLOSURE_DEFINITION =
      """
      closure(From,To) :- edge(From,To).
      closure(From,To) :- closure(From,Via), edge(Via,To).
      """;

  static final String CLOSURE = CLOSURE_DEFINITION + count("From,To", "closure(From,To)");

  static final String NONLINEAR_CLOSURE =
      """
      closure(From,To) :- edge(From,To).
      closure(From,To) :- closure(From,Via), closure(Via,To).
      """
          + count("From,To", "closure(From,To)");

  static final String INDIRECT_AND_ONE_WAY =
      CLOSURE_DEFINITION
          + "distant(From,To) :- closure(From,To), not closure(To,From), not edge(From,To).\n"
          + count("From,To", "distant(From,To)");

  static final String SAME_GENERATION =
      """
      cousin(Me,You) :- edge(Parent,Me), edge(Parent,You), Me != You.
      cousin(Me,You) :- edge(Mine,Me), cousin(Mine,Yours), edge(Yours,You).
      """
          + count("Me,You", "cousin(Me,You)");

  static final String TRIANGLES =
      "triangle(A,B,C) :- edge(A,B), edge(B,C), edge(C,A).\n" + count("A,B,C", "triangle(A,B,C)");

  static final String LINES_OF_REPORT =
      """
      reports(Manager,Employee,1) :- edge(Manager,Employee).
      reports(Manager,Employee,Steps) :-
        reports(Manager,Deputy,Fewer), edge(Deputy,Employee), Steps = Fewer + 1.
      """
          + count("M,E,S", "reports(M,E,S)");

  /** Andersen's analysis of the statements p = &o, p = q, p = *q and *p = q. */
  static final String POINTS_TO =
      """
      points(P,Object) :- takes_address(P,Object).
      points(P,Object) :- copies(P,Q), points(Q,Object).
      points(P,Object) :- reads(P,Q), points(Q,Cell), points(Cell,Object).
      points(Cell,Object) :- writes(P,Q), points(P,Cell), points(Q,Object).
      """
          + count("P,Object", "points(P,Object)");

  /** Value flow, memory aliases and value aliases, each defined through the others. */
  static final String ALIASES =
      """
      flows(A,A) :- copies(A,_).
      flows(A,A) :- copies(_,A).
      flows(A,B) :- copies(A,B).
      flows(A,C) :- copies(A,B), same_cell(B,C).
      flows(A,C) :- flows(A,B), flows(B,C).
      same_cell(A,A) :- copies(A,_).
      same_cell(A,A) :- copies(_,A).
      same_cell(A,B) :- dereferences(P,A), same_value(P,Q), dereferences(Q,B).
      same_value(A,B) :- flows(Origin,A), flows(Origin,B).
      same_value(A,B) :- flows(P,A), same_cell(P,Q), flows(Q,B).
      """
          + count("A,B", "same_value(A,B)");

  private WorkloadPrograms() {}

  /** The nodes that can be reached from those that meet a condition on {@code Start}. */
  static String reachable(String start) {
    return "visited(Node) :- edge(Start,Node), "
        + start
        + ".\n"
        + "visited(Next) :- visited(Node), edge(Node,Next).\n"
        + count("Node", "visited(Node)");
  }

  static String count(String variables, String atom) {
    return "answer(N) :- #count{%s : %s} = N.\n".formatted(variables, atom);
  }
}
