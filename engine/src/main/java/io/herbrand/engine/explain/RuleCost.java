package io.herbrand.engine.explain;

import java.util.Locale;

/**
 * The time, rows and memory that a rule has cost, as EXPLAIN ANALYZE shows them.
 *
 * @param nanos summed over the threads that ran it
 * @param tried the rows that it scanned and that its joins gave. A packed row counts once.
 * @param added the rows that its head did not have yet
 * @param bytes the state of its operators, and its share by added rows of what its component holds
 */
public record RuleCost(long nanos, int rounds, long tried, long added, long bytes) {
  public static final RuleCost NONE = new RuleCost(0, 0, 0, 0, 0);

  /** With that of a rule that may have run in the same rounds. */
  public RuleCost plus(RuleCost other) {
    return new RuleCost(
        nanos + other.nanos,
        Math.max(rounds, other.rounds),
        tried + other.tried,
        added + other.added,
        bytes + other.bytes);
  }

  /** With that of a later evaluation, which has started afresh. */
  RuleCost then(RuleCost later) {
    return new RuleCost(
        nanos + later.nanos,
        rounds + later.rounds,
        tried + later.tried,
        added + later.added,
        Math.max(bytes, later.bytes));
  }

  public static String time(long nanos) {
    return String.format(Locale.ROOT, "%.1f ms", nanos / 1e6);
  }

  public static String size(long bytes) {
    return bytes < 1 << 20
        ? (bytes + 1023) / 1024 + " KB"
        : String.format(Locale.ROOT, "%.1f MB", bytes / (double) (1 << 20));
  }

  @Override
  public String toString() {
    return "time %s, rounds %s, rows tried %s, rows new %s, memory %s"
        .formatted(time(nanos), rounds, tried, added, size(bytes));
  }
}
