package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets any thread, a deadline or a {@link MemoryPool} stop a piece of work. Long loops poll it once
 * per batch. It also counts the memory of the work, and collects what the work has to tell its
 * user.
 */
public final class RunContext {
  private static final int MAX_NOTICES = 100;

  private final @Nullable Duration timeout;
  private final @Nullable BooleanSupplier cancelledElsewhere;
  private final long startNanos = System.nanoTime();
  private volatile @Nullable Supplier<HerbrandException> stopped;
  private final MemoryLedger memory = new MemoryLedger();
  private final Set<String> notices = new LinkedHashSet<>();
  private long noticesLeftOut;

  /** With no deadline. */
  public RunContext() {
    this(null, null);
  }

  /** With a deadline that counts from now. */
  public RunContext(Duration timeout) {
    this(timeout, null);
  }

  private RunContext(@Nullable Duration timeout, @Nullable BooleanSupplier cancelledElsewhere) {
    this.timeout = timeout;
    this.cancelledElsewhere = cancelledElsewhere;
  }

  /** For work inside another system, which keeps a flag of its own. */
  public static RunContext following(BooleanSupplier cancelled) {
    return new RunContext(null, cancelled);
  }

  public void cancel() {
    stop(() -> new HerbrandException(ErrorCode.CANCELLED, "the evaluation was cancelled"));
  }

  /** Makes the work fail with this error, unless it has been stopped before. */
  public synchronized void stop(Supplier<HerbrandException> error) {
    if (stopped == null) {
      stopped = error;
    }
  }

  /** Tells the user what the work skipped or assumed. A repeated notice is kept once. */
  public synchronized void notice(String message) {
    if (notices.size() < MAX_NOTICES) {
      notices.add(message);
    } else if (!notices.contains(message)) {
      noticesLeftOut++;
    }
  }

  /** The first notices, in order. If there were more, a last one counts the rest. */
  public synchronized List<String> notices() {
    List<String> all = new ArrayList<>(notices);
    if (noticesLeftOut > 0) {
      all.add("further notices left out: " + noticesLeftOut);
    }
    return all;
  }

  /** Forgets the notices so far, once the user has seen them. */
  public synchronized void clearNotices() {
    notices.clear();
    noticesLeftOut = 0;
  }

  /**
   * A budget for some of this work. The limit holds for the sum of all budgets that the work has
   * open, and that sum draws on the work's pool if it has one.
   */
  public MemoryBudget newBudget(long limitBytes) {
    return memory.open(limitBytes);
  }

  /** Starts a step that the caller ends, or lets last as long as the statement. */
  public MemoryScope memoryScope() {
    return new MemoryScope(memory);
  }

  /** Runs a step whose result refers to nothing that the budgets it opens have counted. */
  public <T extends @Nullable Object> T inMemoryScope(Supplier<T> step) {
    MemoryScope scope = memoryScope();
    try {
      return step.get();
    } finally {
      scope.release();
    }
  }

  /** Stops counting the memory of earlier statements, as one cancellation may serve a script. */
  public void startStatement() {
    memory.closeAfter(0);
  }

  void drawOn(MemoryPool.Claim pooled) {
    memory.drawOn(pooled);
  }

  /** Fails if the work must stop. */
  public void check() {
    checkStopped();
    if (timeout != null && System.nanoTime() - startNanos > timeout.toNanos()) {
      throw new HerbrandException(
          ErrorCode.TIMEOUT, "the time limit of " + timeout.toMillis() + " ms has passed");
    }
  }

  /** As {@link #check}, for work that the deadline does not cover. */
  public void checkStopped() {
    if (cancelledElsewhere != null && cancelledElsewhere.getAsBoolean()) {
      cancel();
    }
    Supplier<HerbrandException> error = stopped;
    if (error != null) {
      throw error.get();
    }
  }
}
