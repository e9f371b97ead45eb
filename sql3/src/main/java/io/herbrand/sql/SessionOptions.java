package io.herbrand.sql;

import io.herbrand.storage.limit.MemoryBudget;
import java.time.Duration;

/**
 * What each statement of a session may use.
 *
 * @param memoryBytes the budget for working relations; tables do not count
 * @param lockTimeout how long a write waits for another session's transaction; zero for no limit
 */
public record SessionOptions(int threads, long memoryBytes, Duration lockTimeout, Role role) {
  private static final Duration DEFAULT_LOCK_TIMEOUT = Duration.ofSeconds(30);

  public SessionOptions {
    if (threads < 1 || memoryBytes < 1 || lockTimeout.isNegative()) {
      throw new IllegalArgumentException("threads, memory and time must be positive");
    }
  }

  /** Every core, two thirds of the heap, half a minute, and every right. */
  public static SessionOptions defaults() {
    return new SessionOptions(
        Runtime.getRuntime().availableProcessors(),
        MemoryBudget.defaultLimitBytes(),
        DEFAULT_LOCK_TIMEOUT,
        Role.ADMIN);
  }

  public SessionOptions withThreads(int count) {
    return new SessionOptions(count, memoryBytes, lockTimeout, role);
  }

  public SessionOptions withMemoryBytes(long bytes) {
    return new SessionOptions(threads, bytes, lockTimeout, role);
  }

  public SessionOptions withLockTimeout(Duration timeout) {
    return new SessionOptions(threads, memoryBytes, timeout, role);
  }

  public SessionOptions withRole(Role other) {
    return new SessionOptions(threads, memoryBytes, lockTimeout, other);
  }
}
