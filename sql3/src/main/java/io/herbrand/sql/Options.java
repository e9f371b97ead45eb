package io.herbrand.sql;

import io.herbrand.storage.limit.MemoryBudget;

/**
 * What each statement of a session may use.
 *
 * @param memoryBytes the budget for working relations; tables do not count
 */
public record Options(int threads, long memoryBytes) {
  public Options {
    if (threads < 1 || memoryBytes < 1) {
      throw new IllegalArgumentException("threads and memory must be positive");
    }
  }

  /** Every core, and two thirds of the heap. */
  public static Options defaults() {
    return new Options(
        Runtime.getRuntime().availableProcessors(), MemoryBudget.defaultLimitBytes());
  }

  public Options withThreads(int count) {
    return new Options(count, memoryBytes);
  }

  public Options withMemoryBytes(long bytes) {
    return new Options(threads, bytes);
  }
}
