package io.herbrand.benchmarks.micro;

/** Whether words count up from zero, as ids of the dictionary do, or lie far apart. */
public enum Keys {
  DENSE(1),
  SPARSE(1_000_000_007L);

  private final long gap;

  Keys(long gap) {
    this.gap = gap;
  }

  long gap() {
    return gap;
  }
}
