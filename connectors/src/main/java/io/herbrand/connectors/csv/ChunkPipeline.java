package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works on a file's chunks in parallel, and keeps their results, or the first failure, in order.
 * Each thread reads a chunk, works on it and waits for its turn to deliver, so it needs one set of
 * buffers for the whole file.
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

  private final PartChunks chunks;
  private final Supplier<Lane> lanes;
  private final RunContext context;

  /** Guarded by the lock of the chunks. */
  private long chunksRead;

  private volatile long chunksDelivered;
  private volatile @Nullable Throwable failure;

  private ChunkPipeline(PartChunks chunks, Supplier<Lane> lanes, RunContext context) {
    this.chunks = chunks;
    this.lanes = lanes;
    this.context = context;
  }

  /** The caller is one of the threads, and the others have ended when this returns. */
  static void run(PartChunks chunks, Supplier<Lane> lanes, RunContext context) {
    ChunkPipeline pipeline = new ChunkPipeline(chunks, lanes, context);
    if (pipeline.work(CHUNKS_ALONE)) {
      pipeline.workOn(Math.min(MAX_THREADS, context.threads()));
    }
    Throwable thrown = pipeline.failure;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  private void workOn(int threads) {
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      Thread helper = new Thread(() -> work(Long.MAX_VALUE), "herbrand-csv");
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    work(Long.MAX_VALUE);
    try {
      for (Thread helper : helpers) {
        helper.join();
      }
    } catch (InterruptedException e) {
      fail(interrupted());
    }
  }

  /** Takes up to so many chunks, and tells whether there may be more to do. */
  private boolean work(long limit) {
    long turn = -1;
    try {
      Lane lane = lanes.get();
      byte[] buffer = new byte[Chunker.CHUNK_BYTES];
      for (long done = 0; done < limit && failure == null; done++) {
        Chunk chunk;
        synchronized (chunks) {
          turn = chunksRead++;
          context.check();
          chunk = chunks.next(buffer);
        }
        if (chunk == null) {
          // A later turn may hold a failure to report, such as a cancellation.
          if (awaitTurn(turn)) {
            passTurn();
          }
          return false;
        }
        lane.work(chunk);
        if (awaitTurn(turn)) {
          lane.deliver();
          passTurn();
        }
      }
    } catch (RuntimeException | Error e) {
      awaitTurn(turn);
      fail(e);
    }
    return failure == null;
  }

  /** False if an earlier chunk has failed. */
  private boolean awaitTurn(long turn) {
    for (int spins = 0; spins < SPINS_BEFORE_SLEEP && chunksDelivered < turn; spins++) {
      Thread.onSpinWait();
    }
    synchronized (this) {
      try {
        while (chunksDelivered < turn && failure == null) {
          wait();
        }
      } catch (InterruptedException e) {
        fail(interrupted());
      }
      return failure == null;
    }
  }

  private synchronized void passTurn() {
    chunksDelivered = chunksDelivered + 1;
    notifyAll();
  }

  private synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
    notifyAll();
  }

  private static HerbrandException interrupted() {
    Thread.currentThread().interrupt();
    return new HerbrandException(ErrorCode.CANCELLED, "the load was interrupted");
  }
}
