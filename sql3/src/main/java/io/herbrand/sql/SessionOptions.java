package io.herbrand.sql;

import io.herbrand.storage.limit.RunLimits;
import java.time.Duration;

/**
 * The limits under which each statement of a session runs.
 *
 * @param limits its threads, and its memory for working relations; tables do not count
 * @param lockTimeout how long a write waits for another session's transaction; zero for no limit
 */
public record SessionOptions(RunLimits limits, Duration lockTimeout, Role role) {
  private static final Duration DEFAULT_LOCK_TIMEOUT = Duration.ofSeconds(30);

  public SessionOptions {
    if (lockTimeout.isNegative()) {
      throw new IllegalArgumentException("the lock timeout must not be negative");
    }
  }

  /** Every core, two thirds of the heap, half a minute, and every right. */
  public static SessionOptions defaults() {
    return new SessionOptions(RunLimits.defaults(), DEFAULT_LOCK_TIMEOUT, Role.ADMIN);
  }

  public SessionOptions withLimits(RunLimits other) {
    return new SessionOptions(other, lockTimeout, role);
  }

  public SessionOptions withThreads(int count) {
    return withLimits(limits.withThreads(count));
  }

  public SessionOptions withMemoryBytes(long bytes) {
    return withLimits(limits.withMemoryBytes(bytes));
  }

  public SessionOptions withLockTimeout(Duration timeout) {
    return new SessionOptions(limits, timeout, role);
  }

  public SessionOptions withRole(Role other) {
    return new SessionOptions(limits, lockTimeout, other);
  }
}
