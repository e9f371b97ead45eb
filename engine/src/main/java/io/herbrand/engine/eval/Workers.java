package io.herbrand.engine.eval;

import io.herbrand.storage.limit.Polling;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one evaluation, started when first needed. The caller always takes part, so loops
 * can nest without deadlock, and no more than the given number of threads work at a time.
 */
final class Workers implements AutoCloseable {
  /** A numbered piece of work. Two tasks of one loop never run in the same lane at once. */
  interface Task {
    void run(int lane, int task);
  }

  private final int threads;
  private final Semaphore spareThreads;
  private @Nullable ExecutorService pool;

  Workers(int threads) {
    this.threads = threads;
    this.spareThreads = new Semaphore(threads - 1);
  }

  /** Runs the tasks {@code [0, count)}. After a failure no more start, and the first is thrown. */
  void forEach(int count, Task task) {
    forEach(count, threads, task);
  }

  /** The same on no more than {@code maxLanes} threads. */
  void forEach(int count, int maxLanes, Task task) {
    int lanes = Math.min(Math.min(threads, maxLanes), count);
    if (lanes <= 1) {
      for (int i = 0; i < count; i++) {
        task.run(0, i);
      }
      return;
    }
    Loop loop = new Loop(count, lanes, task);
    for (int lane = 1; lane < lanes; lane++) {
      int helperLane = lane;
      pool().execute(Polling.handedOver(() -> loop.help(helperLane)));
    }
    loop.work(0);
    loop.awaitHelpers();
  }

  private synchronized ExecutorService pool() {
    if (pool == null) {
      // As many as may work: a caller that waits lends its turn to one of them.
      pool =
          Executors.newFixedThreadPool(
              threads,
              work -> {
                Thread thread = new Thread(work, "herbrand-worker");
                thread.setDaemon(true);
                return thread;
              });
    }
    return pool;
  }

  @Override
  public synchronized void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }

  /**
   * Each lane has a share of the tasks, and helps with the others' once that is done. So in similar
   * loops a lane gets the same data again, which its processor's cache still holds.
   */
  private final class Loop {
    private final int count;
    private final AtomicLongArray nextOfShare;
    private final Semaphore finishedHelpers = new Semaphore(0);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** Null once the loop is over, so that a helper still in the queue holds on to no rows. */
    private volatile @Nullable Task task;

    private int joinedHelpers;

    Loop(int count, int lanes, Task task) {
      this.count = count;
      this.task = task;
      this.nextOfShare = new AtomicLongArray(lanes);
      for (int share = 0; share < lanes; share++) {
        nextOfShare.set(share, startOf(share));
      }
    }

    private long startOf(int share) {
      return (long) share * count / nextOfShare.length();
    }

    void help(int lane) {
      if (task == null) {
        return;
      }
      spareThreads.acquireUninterruptibly();
      boolean joined = join();
      if (joined) {
        work(lane);
      }
      spareThreads.release();
      if (joined) {
        finishedHelpers.release();
      }
    }

    void work(int lane) {
      Task current = task;
      try {
        int emptyShares = 0;
        while (current != null && failure.get() == null && emptyShares < nextOfShare.length()) {
          int share = (lane + emptyShares) % nextOfShare.length();
          long next = nextOfShare.getAndIncrement(share);
          if (next < startOf(share + 1)) {
            current.run(lane, (int) next);
          } else {
            emptyShares++;
          }
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }

    void awaitHelpers() {
      int helpers = closeToHelpers();
      if (!finishedHelpers.tryAcquire(helpers)) {
        spareThreads.release();
        finishedHelpers.acquireUninterruptibly(helpers);
        spareThreads.acquireUninterruptibly();
      }
      Throwable thrown = failure.get();
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown != null) {
        throw (RuntimeException) thrown;
      }
    }

    private synchronized boolean join() {
      joinedHelpers += task == null ? 0 : 1;
      return task != null;
    }

    private synchronized int closeToHelpers() {
      task = null;
      return joinedHelpers;
    }
  }
}
