package io.herbrand.engine.finite;

import io.herbrand.engine.builtin.TermLimits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How far the values of a term can outgrow those that enter a recursion, in each of the ways in
 * which values grow. The ways are kept apart, so that shrinking in one cannot hide growth in
 * another.
 *
 * @param nesting of function terms and lists
 * @param length of the value itself, if it is a list
 * @param innerLength of the lists anywhere inside the value
 * @param magnitude the number of sums, products and plugin calls that lead to its scalars
 */
record GrowthRank(long nesting, long length, long innerLength, long magnitude) {
  static final GrowthRank ZERO = new GrowthRank(0, 0, 0, 0);

  private static final long FAR = Long.MAX_VALUE / 4;

  /** That of a variable about which nothing is known yet. */
  static final GrowthRank UNKNOWN = new GrowthRank(FAR, FAR, FAR, FAR);

  GrowthRank max(GrowthRank other) {
    return new GrowthRank(
        Math.max(nesting, other.nesting),
        Math.max(length, other.length),
        Math.max(innerLength, other.innerLength),
        Math.max(magnitude, other.magnitude));
  }

  GrowthRank min(GrowthRank other) {
    return new GrowthRank(
        Math.min(nesting, other.nesting),
        Math.min(length, other.length),
        Math.min(innerLength, other.innerLength),
        Math.min(magnitude, other.magnitude));
  }

  /** That of a function term or a list around such a value. */
  GrowthRank wrapped() {
    return new GrowthRank(nesting + 1, 0, Math.max(length, innerLength), magnitude);
  }

  /** That of an argument or an element of such a value. */
  GrowthRank element() {
    return new GrowthRank(Math.max(0, nesting - 1), innerLength, innerLength, magnitude);
  }

  GrowthRank lengthened(long elements) {
    return new GrowthRank(nesting, Math.max(0, length + elements), innerLength, magnitude);
  }

  /** That of a number that is computed from such a value, in a step that may enlarge it. */
  GrowthRank number(boolean larger) {
    return new GrowthRank(0, 0, 0, magnitude + (larger ? 1 : 0));
  }

  /** Without the ways of growing that the limits end. */
  GrowthRank within(TermLimits limits) {
    boolean anyLength = limits.maxList() == 0;
    return new GrowthRank(
        limits.maxNesting() == 0 ? nesting : 0,
        anyLength ? length : 0,
        anyLength ? innerLength : 0,
        magnitude);
  }

  // The generated two go through method handles, which are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GrowthRank that
        && nesting == that.nesting
        && length == that.length
        && innerLength == that.innerLength
        && magnitude == that.magnitude;
  }

  @Override
  public int hashCode() {
    return Objects.hash(nesting, length, innerLength, magnitude);
  }

  long highest() {
    return Math.max(Math.max(nesting, magnitude), Math.max(length, innerLength));
  }
}
