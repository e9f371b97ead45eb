package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/** Works on a file's chunks in parallel, and gives the results, or the first failure, in order. */
final class Pipeline {
  private static final int MAX_THREADS = 8;
  private static final int CHUNKS_PER_THREAD = 4;

  private Pipeline() {}

  /** The consumer runs on the calling thread. */
  static <R> void run(
      Chunker chunker, Function<Chunk, R> work, Consumer<R> consumer, Cancellation cancellation)
      throws IOException {
    cancellation.check();
    // Most files are one chunk, and start no thread.
    Chunk first = chunker.next();
    if (first != null) {
      consumer.accept(work.apply(first));
    }
    int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    ExecutorService workers = Executors.newFixedThreadPool(threads, Pipeline::newThread);
    try {
      Queue<Future<R>> pending = new ArrayDeque<>();
      for (Chunk chunk = chunker.next(); chunk != null; chunk = chunker.next()) {
        cancellation.check();
        Chunk current = chunk;
        pending.add(workers.submit(() -> work.apply(current)));
        if (pending.size() == threads * CHUNKS_PER_THREAD) {
          consumer.accept(await(pending.remove()));
        }
      }
      for (Future<R> result : pending) {
        consumer.accept(await(result));
      }
    } finally {
      workers.shutdownNow();
    }
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "herbrand-csv");
    thread.setDaemon(true);
    return thread;
  }

  private static <R> R await(Future<R> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HerbrandException(ErrorCode.CANCELLED, "the load was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof HerbrandException fault ? fault : new IllegalStateException(e);
    }
  }
}
