package io.herbrand.sql.window;

import java.util.Arrays;
import java.util.Optional;

/** The window functions that are no aggregates: the ranks, and those that read another row. */
public enum PositionalFunction {
  ROW_NUMBER(0, 0),
  RANK(0, 0),
  DENSE_RANK(0, 0),
  PERCENT_RANK(0, 0),
  CUME_DIST(0, 0),
  NTILE(1, 1),
  LAG(1, 3),
  LEAD(1, 3),
  FIRST_VALUE(1, 1),
  LAST_VALUE(1, 1),
  NTH_VALUE(2, 2);

  private final int leastArguments;
  private final int mostArguments;

  PositionalFunction(int leastArguments, int mostArguments) {
    this.leastArguments = leastArguments;
    this.mostArguments = mostArguments;
  }

  public static Optional<PositionalFunction> named(String name) {
    return Arrays.stream(values()).filter(function -> function.name().equals(name)).findFirst();
  }

  public boolean takes(int arguments) {
    return arguments >= leastArguments && arguments <= mostArguments;
  }

  /** Whether this argument is a number of rows or of buckets. The others can be the result. */
  public boolean isCount(int argument) {
    return argument == (this == NTILE ? 0 : 1);
  }
}
