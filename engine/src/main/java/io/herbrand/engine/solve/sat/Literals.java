package io.herbrand.engine.solve.sat;

/** The SAT solver's literals: twice a variable, plus one if negative. Variable 0 is always true. */
public final class Literals {
  public static final int TRUE = 0;
  public static final int FALSE = 1;

  /** Stands for no literal. */
  public static final int NONE = -1;

  private Literals() {}

  public static int not(int literal) {
    return literal ^ 1;
  }

  static int positive(int variable) {
    return variable << 1;
  }
}
