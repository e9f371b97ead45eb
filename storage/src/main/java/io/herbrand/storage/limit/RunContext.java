package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What every stage of one statement, or of one run of a program, works under: its only memory
 * budget, its threads, its cancellation and deadline, and its notices and progress for the user.
 * Long loops {@linkplain #check check} it once per batch.
 */
public final class RunContext {
  private static final int MAX_NOTICES = 100;

  /** Asking the system for its cores takes longer than a prepared lookup. */
  private static final RunLimits DEFAULT_LIMITS = RunLimits.defaults();

  private final Request request;
  private final RunLimits limits;

  /** The account of the innermost open scope, or else the run's whole budget. */
  private volatile MemoryBudget budget;

  /** What the runs share that a user has asked for at once, as in a script or a batch. */
  private static final class Request {
    final long startNanos = System.nanoTime();
    final Set<String> notices = new LinkedHashSet<>();
    final @Nullable Duration timeout;
    final @Nullable BooleanSupplier cancelledElsewhere;
    volatile @Nullable Supplier<HerbrandException> stopped;
    volatile ProgressListener progress = ProgressListener.NONE;
    long noticesLeftOut;
    @Nullable MemoryBudget claim;
    @Nullable MemoryBudget latestRun;

    Request(@Nullable Duration timeout, @Nullable BooleanSupplier cancelledElsewhere) {
      this.timeout = timeout;
      this.cancelledElsewhere = cancelledElsewhere;
    }

    synchronized MemoryBudget nextBudget(long limitBytes) {
      if (latestRun != null) {
        latestRun.detach();
      }
      latestRun = new MemoryBudget(limitBytes, claim);
      return latestRun;
    }
  }

  /** With the default limits and no deadline. */
  public RunContext() {
    this(DEFAULT_LIMITS);
  }

  /** With no deadline. */
  public RunContext(RunLimits limits) {
    this(new Request(null, null), limits);
  }

  /** With the default limits, and a deadline that counts from now. */
  public RunContext(Duration timeout) {
    this(new Request(timeout, null), DEFAULT_LIMITS);
  }

  private RunContext(Request request, RunLimits limits) {
    this(request, limits, request.nextBudget(limits.memoryBytes()));
  }

  private RunContext(Request request, RunLimits limits, MemoryBudget budget) {
    this.request = request;
    this.limits = limits;
    this.budget = budget;
  }

  /** For work inside another system, which keeps a flag of its own. */
  public static RunContext following(BooleanSupplier cancelled) {
    return new RunContext(new Request(null, cancelled), DEFAULT_LIMITS);
  }

  /**
   * The context of the next statement or run, with an empty budget. It shares the cancellation, the
   * deadline, the notices and the progress of this one. The memory of the run before stops
   * counting.
   */
  public RunContext startRun(RunLimits given) {
    return new RunContext(request, given);
  }

  /** For a part of this run that is too small to share among threads. */
  public RunContext onOneThread() {
    return new RunContext(request, limits.withThreads(1), budget);
  }

  public RunLimits limits() {
    return limits;
  }

  public int threads() {
    return limits.threads();
  }

  /** The run's memory. A part that gives back all that it took opens an account of it. */
  public MemoryBudget budget() {
    return budget;
  }

  /** Runs a step whose result refers to nothing that it has charged to {@link #budget}. */
  public <T extends @Nullable Object> T inMemoryScope(Supplier<T> step) {
    MemoryBudget scope = openScope();
    try {
      return step.get();
    } finally {
      closeScope(scope);
    }
  }

  /**
   * Opens an account that stands for {@link #budget} until the caller closes it, or else to the end
   * of the run. Accounts that were opened earlier keep all that they hold, whenever they took it.
   */
  public MemoryBudget openScope() {
    MemoryBudget scope = budget.account();
    budget = scope;
    return scope;
  }

  /** Stops counting a scope and those within it, and gives the bytes that they held. */
  public long closeScope(MemoryBudget scope) {
    budget = Objects.requireNonNull(scope.parent(), "the scope is closed");
    scope.detach();
    return scope.usedBytes();
  }

  /** The bytes that the latest run holds. Any thread may ask. */
  public long usedBytes() {
    synchronized (request) {
      return Objects.requireNonNull(request.latestRun).usedBytes();
    }
  }

  void drawOn(MemoryPool.Claim claim) {
    synchronized (request) {
      request.claim = claim;
      budget = request.nextBudget(limits.memoryBytes());
    }
  }

  public void cancel() {
    stop(() -> new HerbrandException(ErrorCode.CANCELLED, "the evaluation was cancelled"));
  }

  /** Makes the work fail with this error, unless it has been stopped before. */
  public void stop(Supplier<HerbrandException> error) {
    synchronized (request) {
      if (request.stopped == null) {
        request.stopped = error;
      }
    }
  }

  /** Fails if the work must stop. */
  public void check() {
    checkStopped();
    Duration timeout = request.timeout;
    if (timeout != null && System.nanoTime() - request.startNanos > timeout.toNanos()) {
      throw new HerbrandException(
          ErrorCode.TIMEOUT, "the time limit of " + timeout.toMillis() + " ms has passed");
    }
  }

  /** As {@link #check}, for work that the deadline does not cover. */
  public void checkStopped() {
    if (request.cancelledElsewhere != null && request.cancelledElsewhere.getAsBoolean()) {
      cancel();
    }
    Supplier<HerbrandException> error = request.stopped;
    if (error != null) {
      throw error.get();
    }
  }

  public ProgressListener progress() {
    return request.progress;
  }

  public void reportProgressTo(ProgressListener listener) {
    request.progress = listener;
  }

  /** Tells the user what the work skipped or assumed. A repeated notice is kept once. */
  public void notice(String message) {
    synchronized (request) {
      if (request.notices.size() < MAX_NOTICES) {
        request.notices.add(message);
      } else if (!request.notices.contains(message)) {
        request.noticesLeftOut++;
      }
    }
  }

  /** The first notices, in order. If there were more, a last one counts the rest. */
  public List<String> notices() {
    synchronized (request) {
      List<String> all = new ArrayList<>(request.notices);
      if (request.noticesLeftOut > 0) {
        all.add("further notices left out: " + request.noticesLeftOut);
      }
      return all;
    }
  }

  /** Forgets the notices so far, once the user has seen them. */
  public void clearNotices() {
    synchronized (request) {
      request.notices.clear();
      request.noticesLeftOut = 0;
    }
  }
}
