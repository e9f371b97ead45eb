package io.herbrand.sql.window;

/**
 * The rows around the current one that a window function sees, apart from the amounts of its
 * offsets.
 */
public record WindowFrame(Unit unit, Bound start, Bound end, Exclusion exclusion) {
  /** What an offset counts. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /** One end of a frame. A frame's start never comes later in this order than its end. */
  public enum Bound {
    UNBOUNDED_PRECEDING,
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING,
    UNBOUNDED_FOLLOWING;

    public boolean hasOffset() {
      return this == PRECEDING || this == FOLLOWING;
    }
  }

  /** What EXCLUDE takes out. */
  public enum Exclusion {
    NO_OTHERS,
    CURRENT_ROW,
    GROUP,
    TIES
  }
}
