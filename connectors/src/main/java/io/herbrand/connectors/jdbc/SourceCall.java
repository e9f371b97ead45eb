package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One piece of work on another database. The driver runs on a thread of its own and hands results
 * to the caller, who can so walk away from a driver that blocks, whatever that driver supports.
 */
final class SourceCall implements AutoCloseable {
  private static final long POLL_MILLIS = 20;
  private static final long GRACE_MILLIS = 1000;
  private static final long RECOVERY_MILLIS = 10_000;
  private static final long RECANCEL_MILLIS = 250;
  private static final int QUEUED_STEPS = 16;
  private static final Step DONE = () -> false;

  /** The driver's part. The lease decides what becomes of work that it does not commit. */
  interface Job {
    void run(SourceSession session) throws SQLException;
  }

  /** Work for the caller's thread. */
  interface Step {
    /** Returns whether the call goes on. */
    boolean run();
  }

  private enum State {
    CONNECTING,
    WORKING,
    COMMITTING,
    ABANDONED
  }

  private final SourceConnections connections;
  private final ConnectionLease lease;
  private final RunContext context;
  private final BlockingQueue<Step> steps = new ArrayBlockingQueue<>(QUEUED_STEPS);
  private final AtomicReference<State> state = new AtomicReference<>(State.CONNECTING);

  /** Whoever takes the connection from here disposes of it. */
  private final AtomicReference<@Nullable Connection> held = new AtomicReference<>();

  private final Thread worker;
  private volatile @Nullable Statement running;
  private volatile boolean finished;

  /** Held while a request to cancel is on its way, which must not hit a later statement. */
  private final Object cancelling = new Object();

  private boolean statementEnded;
  private long graceMillis = GRACE_MILLIS;

  private SourceCall(
      SourceConnections connections, ConnectionLease lease, RunContext context, Job job) {
    this.connections = connections;
    this.lease = lease;
    this.context = context;
    this.worker = daemon(() -> work(job));
  }

  /** Runs a job as a transaction of its own. */
  static void run(SourceConnections connections, RunContext context, Job job) {
    context.check();
    run(connections, connections, context, job);
  }

  static void run(
      SourceConnections connections, ConnectionLease lease, RunContext context, Job job) {
    try (SourceCall call = start(connections, lease, context, job)) {
      boolean more = true;
      while (more) {
        more = call.advance();
      }
    }
  }

  /** For a caller that takes the steps one by one, and then closes the call. */
  static SourceCall start(
      SourceConnections connections, ConnectionLease lease, RunContext context, Job job) {
    SourceCall call = new SourceCall(connections, lease, context, job);
    call.worker.start();
    return call;
  }

  /** Waits for a step and runs it. Returns whether the call goes on. */
  boolean advance() {
    try {
      if (!await().run()) {
        // The reader has enough rows and its transaction goes on, so that is worth a wait.
        graceMillis = lease.outlastsCall() ? RECOVERY_MILLIS : GRACE_MILLIS;
        return false;
      }
      checkCancellation();
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw state.getAndSet(State.ABANDONED) == State.COMMITTING
          ? new HerbrandException(
              ErrorCode.OUTCOME_UNKNOWN, "the thread was interrupted in a commit")
          : new HerbrandException(ErrorCode.CANCELLED, "the thread was interrupted");
    }
  }

  /** Makes this the statement that is cancelled if the caller leaves, and closed at the end. */
  <T extends Statement> T watch(T statement) throws SQLException {
    Statement earlier = running;
    running = statement;
    if (earlier != null) {
      earlier.close();
    }
    checkWanted();
    return statement;
  }

  /** Closes the watched statement, without waiting for the rows that it has yet to make. */
  void discardResult() {
    if (connections.vendor().drainsResults()) {
      cancelStatement();
    }
    Statement statement = running;
    try {
      if (statement != null) {
        statement.close();
      }
    } catch (SQLException e) {
      // This is how a cancelled result ends.
    }
  }

  /** Hands a step to the caller, and waits while the caller is behind. */
  void deliver(Step step) throws SQLException {
    offer(step);
    checkWanted();
  }

  void checkWanted() throws SQLException {
    if (state.get() == State.ABANDONED) {
      throw new SQLException("the call was abandoned");
    }
  }

  /** From here on the caller waits for the outcome, even if it is cancelled. */
  void beginCommit() throws SQLException {
    state.compareAndSet(State.WORKING, State.COMMITTING);
    checkWanted();
  }

  private void work(Job job) {
    Step outcome = DONE;
    boolean completed = false;
    boolean sound = true;
    try {
      Connection connection = lease.take();
      held.set(connection);
      state.compareAndSet(State.CONNECTING, State.WORKING);
      checkWanted();
      job.run(new SourceSession(connections.vendor(), connection, this));
      completed = true;
    } catch (SQLException | RuntimeException | Error e) {
      // An Error may have struck the driver in the middle of a message.
      sound = !(e instanceof Error);
      HerbrandException failure = explain(e);
      outcome =
          () -> {
            throw failure;
          };
    } finally {
      release(completed, sound);
      finished = true;
      offer(outcome);
    }
  }

  private HerbrandException explain(Throwable failure) {
    DriverErrors errors = connections.errors();
    return switch (Objects.requireNonNull(state.get())) {
      case CONNECTING -> errors.ofLogin(failure);
      case COMMITTING -> errors.ofCommit(failure);
      case WORKING, ABANDONED -> errors.ofWork(failure);
    };
  }

  private void release(boolean completed, boolean sound) {
    Connection connection = held.get();
    if (connection == null) {
      return;
    }
    boolean drains = !completed && connections.vendor().drainsResults();
    boolean reusable = sound && (!drains || lease.outlastsCall()) && reset(connection, completed);
    if (held.getAndSet(null) == null) {
      return;
    }
    if (reusable) {
      lease.giveBack(connection);
    } else {
      SourceConnections.abort(connection);
    }
  }

  private boolean reset(Connection connection, boolean completed) {
    try {
      closeStatement(completed);
      if (!completed || state.get() == State.ABANDONED) {
        connections.vendor().forgetCancel(connection);
      }
      lease.restore(connection, completed);
      return true;
    } catch (SQLException | RuntimeException e) {
      return false;
    }
  }

  private void closeStatement(boolean completed) throws SQLException {
    Statement statement = running;
    if (!completed) {
      discardResult();
    } else if (statement != null) {
      connections.vendor().skipFurtherResults(statement);
      statement.close();
    }
    synchronized (cancelling) {
      statementEnded = true;
    }
  }

  private void offer(Step step) {
    try {
      boolean taken = false;
      while (!taken && state.get() != State.ABANDONED) {
        taken = steps.offer(step, POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("nobody else knows this thread", e);
    }
  }

  private Step await() throws InterruptedException {
    long heard = System.nanoTime();
    while (true) {
      Step step = steps.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (step != null) {
        return step;
      } else if (connections.isOverdue(heard)) {
        checkAlive();
        heard = System.nanoTime();
      }
      checkCancellation();
    }
  }

  private void checkCancellation() {
    try {
      context.check();
    } catch (HerbrandException e) {
      if (state.updateAndGet(now -> now == State.COMMITTING ? now : State.ABANDONED)
          != State.COMMITTING) {
        throw e;
      }
    }
  }

  /** A query may rightly be silent for hours. Its server is dead only if it ignores a login too. */
  private void checkAlive() {
    if (state.get() == State.CONNECTING) {
      throw connections.errors().ofSilence(ErrorCode.SOURCE_UNREACHABLE);
    }
    try (SourceConnections fresh = connections.another()) {
      run(fresh, state.get() == State.COMMITTING ? new RunContext() : context, session -> {});
    } catch (HerbrandException e) {
      if (e.code() == ErrorCode.SOURCE_UNREACHABLE && steps.isEmpty()) {
        boolean committing = state.getAndSet(State.ABANDONED) == State.COMMITTING;
        throw connections
            .errors()
            .ofSilence(committing ? ErrorCode.OUTCOME_UNKNOWN : ErrorCode.SOURCE_LOST);
      }
    }
  }

  /** Asks the source to stop, and cuts the connection if it does not. Either may block. */
  @Override
  public void close() {
    state.set(State.ABANDONED);
    steps.clear();
    if (finished || (held.get() == null && !lease.outlastsCall())) {
      return;
    }
    // A thread that only waited to deliver its rows needs no help to stop.
    if (!awaitWorker(POLL_MILLIS)) {
      daemon(this::keepCancelling).start();
      awaitWorker(graceMillis);
    }
    Connection connection = held.getAndSet(null);
    if (connection != null) {
      daemon(() -> SourceConnections.abort(connection)).start();
    }
  }

  /** Returns whether it has ended. An interrupt must not cost the caller its transaction. */
  private boolean awaitWorker(long millis) {
    boolean interrupted = Thread.interrupted();
    try {
      worker.join(millis);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return finished;
  }

  /** A request that arrives between two fetches is ignored. */
  private void keepCancelling() {
    do {
      cancelStatement();
    } while (!awaitWorker(RECANCEL_MILLIS) && held.get() != null);
  }

  private void cancelStatement() {
    synchronized (cancelling) {
      Connection connection = held.get();
      Statement statement = running;
      try {
        if (connection != null && statement != null && !statementEnded) {
          connections.vendor().cancel(connection, statement);
        }
      } catch (SQLException | RuntimeException e) {
        // It has ended, or its connection is about to be cut.
      }
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "herbrand-source");
    thread.setDaemon(true);
    return thread;
  }
}
