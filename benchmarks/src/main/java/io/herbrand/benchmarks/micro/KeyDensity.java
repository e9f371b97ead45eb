package io.herbrand.benchmarks.micro;

/** Whether words count up from zero, as ids of the dictionary do, or lie far apart. */
public enum KeyDensity {
  DENSE(1),
  SPARSE(1_000_000_007L);

  private final long gap;

  KeyDensity(long gap) {
    this.gap = gap;
  }

  long gap() {
    return gap;
  }
}
