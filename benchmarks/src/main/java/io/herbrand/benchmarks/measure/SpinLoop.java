package io.herbrand.benchmarks.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Arithmetic that touches no memory, split among threads. What a second thread gains here is what
 * the machine allows: two virtual cores may be two halves of one.
 */
public final class SpinLoop {
  private static final long STEPS = 100_000_000;
  private static final int RUNS = 15;

  /** Keeps the compiler from dropping the loop. */
  private static final AtomicLong SINK = new AtomicLong();

  private SpinLoop() {}

  public static double medianSeconds(int threads) throws InterruptedException {
    List<Double> seconds = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      List<Thread> started = new ArrayList<>();
      for (int i = 0; i < threads; i++) {
        Thread thread = new Thread(() -> SINK.addAndGet(spin(STEPS / threads)));
        thread.start();
        started.add(thread);
      }
      for (Thread thread : started) {
        thread.join();
      }
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    return Averages.median(seconds);
  }

  /** Several chains that do not wait for each other, as in a loop over a batch. */
  private static long spin(long steps) {
    long a = 1;
    long b = 2;
    long c = 3;
    long d = 4;
    for (long step = 0; step < steps; step++) {
      a += step ^ b;
      b += step ^ c;
      c ^= step + d;
      d ^= step + a;
    }
    return a + b + c + d;
  }
}
