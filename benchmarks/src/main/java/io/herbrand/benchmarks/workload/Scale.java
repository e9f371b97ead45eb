package io.herbrand.benchmarks.workload;

/** How much larger than its standard size a generated input is. */
public record Scale(double factor) {
  private static final int SMALLEST_COUNT = 2;

  public Scale times(double other) {
    return new Scale(factor * other);
  }

  public int of(int count) {
    return Math.max(SMALLEST_COUNT, Math.toIntExact(Math.round(count * factor)));
  }

  /** The side of a square whose area is scaled. */
  int ofSide(int side) {
    return new Scale(Math.sqrt(factor)).of(side);
  }
}
