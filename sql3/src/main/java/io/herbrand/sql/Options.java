package io.herbrand.sql;

import io.herbrand.storage.limit.MemoryBudget;
import java.time.Duration;

/**
 * What each statement of a session may use.
 *
 * @param memoryBytes the budget for working relations; tables do not count
 * @param lockTimeout how long a write waits for another session's transaction; zero for no limit
 */
public record Options(int threads, long memoryBytes, Duration lockTimeout, Role role) {
  private static final Duration DEFAULT_LOCK_TIMEOUT = Duration.ofSeconds(30);

  public Options {
    if (threads < 1 || memoryBytes < 1 || lockTimeout.isNegative()) {
      throw new IllegalArgumentException("threads, memory and time must be positive");
    }
  }

  /** Every core, two thirds of the heap, half a minute, and every right. */
  public static Options defaults() {
    return new Options(
        Runtime.getRuntime().availableProcessors(),
        MemoryBudget.defaultLimitBytes(),
        DEFAULT_LOCK_TIMEOUT,
        Role.ADMIN);
  }

  public Options withThreads(int count) {
    return new Options(count, memoryBytes, lockTimeout, role);
  }

  public Options withMemoryBytes(long bytes) {
    return new Options(threads, bytes, lockTimeout, role);
  }

  public Options withLockTimeout(Duration timeout) {
    return new Options(threads, memoryBytes, timeout, role);
  }

  public Options withRole(Role other) {
    return new Options(threads, memoryBytes, lockTimeout, other);
  }
}
