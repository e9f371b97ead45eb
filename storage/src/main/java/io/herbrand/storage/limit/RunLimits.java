package io.herbrand.storage.limit;

/**
 * What one statement, or one run of a program, may use. It is given once, to a {@link RunContext}.
 *
 * @param memoryBytes the budget for derived rows, indexes and other working state
 */
public record RunLimits(int threads, long memoryBytes) {
  public RunLimits {
    if (threads < 1 || memoryBytes < 1) {
      throw new IllegalArgumentException("threads and memory must be positive");
    }
  }

  /** Every core, and two thirds of the heap, which leaves the collector room to work. */
  public static RunLimits defaults() {
    Runtime runtime = Runtime.getRuntime();
    return new RunLimits(runtime.availableProcessors(), runtime.maxMemory() / 3 * 2);
  }

  public RunLimits withThreads(int count) {
    return new RunLimits(count, memoryBytes);
  }

  public RunLimits withMemoryBytes(long bytes) {
    return new RunLimits(threads, bytes);
  }
}
