package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a pass of a local load on several threads, and keeps its results, or its first failure, in
 * the order of the file. Each thread reads a chunk, works on it and waits for its turn to deliver,
 * so it needs one set of buffers for the whole file.
 */
final class ChunkPipeline {
  private static final int MAX_THREADS = 8;

  /** A file of so many chunks is loaded before other threads would pay. */
  private static final int CHUNKS_ALONE = 16;

  /** A turn is mostly due sooner than a thread could sleep and wake. */
  private static final int SPINS_BEFORE_SLEEP = 2000;

  /** One thread's work. */
  interface Lane {
    /** Runs beside other lanes. */
    void work(Chunk chunk);

    /** Hands over the result of the last work: one lane at a time, in the order of the file. */
    void deliver();
  }

  private final Chunker chunks;
  private final RunContext context;

  /** Guarded by the lock of the chunks. */
  private long turnsTaken;

  private volatile long turnsEnded;
  private volatile @Nullable Throwable failure;

  ChunkPipeline(Chunker chunks, RunContext context) {
    this.chunks = chunks;
    this.context = context;
  }

  /** The caller makes all lanes and works in one. The others have finished when this returns. */
  void run(Supplier<Lane> lanes) {
    Lane own = lanes.get();
    if (work(own, CHUNKS_ALONE)) {
      List<CompletableFuture<?>> helpers = new ArrayList<>();
      for (int i = 1; i < Math.min(MAX_THREADS, context.threads()); i++) {
        Lane lane = lanes.get();
        Runnable help = () -> work(lane, Long.MAX_VALUE);
        helpers.add(
            CompletableFuture.runAsync(help, task -> new Thread(task, "herbrand-csv").start()));
      }
      work(own, Long.MAX_VALUE);
      helpers.forEach(CompletableFuture::join);
    }
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Takes up to so many chunks, and tells whether there may be more to do. */
  private boolean work(Lane lane, long limit) {
    Chunk chunk = null;
    for (long done = 0; done < limit && failure == null; done++) {
      long turn = 0;
      Throwable thrown = null;
      try {
        synchronized (chunks) {
          turn = turnsTaken++;
          context.check();
          chunk = chunks.next(chunk);
        }
        if (chunk == null) {
          return false;
        }
        lane.work(chunk);
        if (awaitTurn(turn)) {
          lane.deliver();
        }
      } catch (RuntimeException | Error e) {
        thrown = e;
      } finally {
        awaitTurn(turn);
        endTurn(thrown);
      }
    }
    return failure == null;
  }

  /** False if an earlier chunk has failed. */
  private boolean awaitTurn(long turn) {
    for (int spins = 0; spins < SPINS_BEFORE_SLEEP && turnsEnded < turn; spins++) {
      Thread.onSpinWait();
    }
    synchronized (this) {
      try {
        while (turnsEnded < turn && failure == null) {
          wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        endTurn(new HerbrandException(ErrorCode.CANCELLED, "the load was interrupted"));
      }
      return failure == null;
    }
  }

  private synchronized void endTurn(@Nullable Throwable thrown) {
    failure = failure == null ? thrown : failure;
    turnsEnded = turnsEnded + 1;
    notifyAll();
  }
}
