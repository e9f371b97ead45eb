package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A transaction of another database that spans many reads and writes. They see the moment of the
 * first one, and the writes since. It connects when it is first used, and threads take turns.
 *
 * <p>Its owner has a stack of savepoints, and names them by their position. They are set at the
 * source only when a write follows them.
 */
public final class SourceTransaction implements AutoCloseable {
  private static final long POLL_MILLIS = 20;
  private static final Duration ROLLBACK_TIME = Duration.ofSeconds(5);
  private static final int NO_WRITE = Integer.MAX_VALUE;

  private final SourceConnections connections;
  private final Vendor vendor;
  private final ReentrantLock turn = new ReentrantLock();
  private final List<Savepoint> savepoints = new ArrayList<>();

  /** There is none before the first call has succeeded, and after the transaction is lost. */
  private @Nullable Connection connection;

  private boolean begun;

  /** How many savepoints come before the earliest write that has not been undone. */
  private volatile int savepointsBeforeWrite = NO_WRITE;

  private volatile boolean closed;

  SourceTransaction(SourceConnections connections) {
    this.connections = connections;
    this.vendor = connections.vendor();
  }

  /**
   * Streams some columns, or none, of at least the rows that pass all filters. After a failure the
   * reader must drop what it got.
   *
   * @param dictionaries asked before each batch for the dictionary of its words
   */
  public void read(
      SourceTable table,
      List<SourceColumn> columns,
      List<SourceFilter> filters,
      Supplier<Dictionary> dictionaries,
      RunContext context,
      BatchConsumer reader) {
    SourceRead reading = new SourceRead(table, columns, filters);
    runGuarded(context, session -> reading.run(session, dictionaries, reader));
  }

  /** Streams the result of a query in the source's SQL to a reader that is made for its columns. */
  public void query(
      String sql,
      Dictionary dictionary,
      RunContext context,
      Function<List<SourceColumn>, BatchConsumer> readers) {
    AtomicReference<BatchConsumer> reader = new AtomicReference<>();
    runGuarded(
        context,
        session -> {
          try (SourceRows rows = vendor.query(sql, session)) {
            session.call().deliver(() -> reader.compareAndSet(null, readers.apply(rows.columns())));
            new ResultStream(session, rows.columns(), () -> dictionary)
                .run(
                    rows,
                    (words, count) -> Objects.requireNonNull(reader.get()).accept(words, count));
          }
        });
  }

  /** Runs a read under a savepoint. Even one that is left early would else abort in PostgreSQL. */
  private void runGuarded(RunContext context, SourceCall.Job read) {
    Loan loan = new Loan();
    run(
        loan,
        context,
        session -> {
          Connection lent = session.connection();
          if (!begun) {
            vendor.beginSnapshot(lent);
          }
          loan.guard = vendor.hasSavepoints(lent) ? lent.setSavepoint() : null;
          read.run(session);
        });
  }

  /**
   * Inserts rows. After a failure the owner must roll back to its last savepoint, or close this.
   *
   * @param openSavepoints how many the owner has. With none, it commits as its statement ends.
   */
  public void write(
      Insertion insertion, Dictionary dictionary, int openSavepoints, RunContext context) {
    savepointsBeforeWrite = Math.min(savepointsBeforeWrite, openSavepoints);
    run(
        new Loan(),
        context,
        session -> {
          Connection lent = session.connection();
          // A lone write has no use for a snapshot, under which it could fail to serialize.
          if (!begun && openSavepoints > 0) {
            vendor.beginSnapshot(lent);
          }
          while (savepoints.size() < openSavepoints) {
            checkSavepoints(lent);
            savepoints.add(lent.setSavepoint());
          }
          new SourceWrite(session, dictionary).insert(insertion);
        });
  }

  private void checkSavepoints(Connection lent) throws SQLException {
    if (!vendor.hasSavepoints(lent)) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              vendor.login + " has no savepoints, so it cannot be written inside a transaction")
          .withHint("run the statement with auto-commit");
    }
  }

  /** Whether it has a write to commit. */
  public boolean hasWritten() {
    return savepointsBeforeWrite != NO_WRITE;
  }

  /** Undoes the writes since a savepoint, and keeps that. If it cannot, the commit will fail. */
  public void rollbackTo(int position) {
    if (position < savepointsBeforeWrite) {
      savepointsBeforeWrite = NO_WRITE;
    }
    unwind(position, position + 1, Connection::rollback);
  }

  /** Forgets a savepoint and the later ones. If it cannot, the commit will fail. */
  public void release(int position) {
    if (hasWritten()) {
      savepointsBeforeWrite = Math.min(savepointsBeforeWrite, position);
    }
    unwind(position, position, vendor::release);
  }

  private interface SavepointAction {
    void apply(Connection connection, Savepoint savepoint) throws SQLException;
  }

  private void unwind(int position, int kept, SavepointAction action) {
    turn.lock();
    try {
      if (position < savepoints.size()) {
        Savepoint savepoint = savepoints.get(position);
        savepoints.subList(kept, savepoints.size()).clear();
        runUninterrupted(session -> action.apply(session.connection(), savepoint));
      }
    } catch (HerbrandException e) {
      end();
    } finally {
      endTurn();
    }
  }

  /** Makes the writes count. It must be closed afterwards, whether this fails or not. */
  public void commit() {
    if (hasWritten()) {
      runUninterrupted(SourceSession::commit);
    }
  }

  /** Rolls back what is not committed. A read that is under way does so when it ends. */
  @Override
  public void close() {
    closed = true;
    if (turn.tryLock()) {
      try {
        end();
      } finally {
        turn.unlock();
      }
    }
  }

  private void end() {
    Loan loan = new Loan();
    loan.lent = connection;
    connection = null;
    savepoints.clear();
    if (loan.lent == null) {
      return;
    }
    boolean rolledBack = false;
    try {
      SourceCall.run(
          connections,
          loan,
          new RunContext(ROLLBACK_TIME),
          session -> session.connection().rollback());
      rolledBack = true;
    } catch (HerbrandException e) {
      // The source rolls back when the connection is cut.
    }
    Connection used = loan.reclaim();
    if (used != null && rolledBack) {
      connections.giveBack(used);
    } else if (used != null) {
      SourceConnections.abort(used);
    }
  }

  private void run(Loan loan, RunContext context, SourceCall.Job job) {
    awaitTurn(context);
    try {
      checkUsable();
      context.check();
      loan.lent = connection;
      try {
        SourceCall.run(connections, loan, context, job);
        begun = true;
      } finally {
        connection = loan.reclaim();
        if (!begun) {
          // Nothing rests on it yet, so the next call may start afresh.
          end();
        }
      }
    } finally {
      endTurn();
    }
  }

  /** An interrupt that has stopped a statement must not stop what follows for its transaction. */
  private void runUninterrupted(SourceCall.Job job) {
    boolean interrupted = Thread.interrupted();
    try {
      run(new Loan(), new RunContext(), job);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void checkUsable() {
    if (closed) {
      throw new HerbrandException(
          ErrorCode.CLOSED, "the transaction has ended while one of its statements ran");
    } else if (begun && connection == null) {
      throw new HerbrandException(
              ErrorCode.SOURCE_LOST,
              "the transaction in " + vendor.login + " was lost, with all that it had written")
          .withHint("roll back, and run the transaction again");
    }
  }

  private void awaitTurn(RunContext context) {
    try {
      while (!turn.tryLock() && !turn.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        context.check();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HerbrandException(ErrorCode.CANCELLED, "the thread was interrupted");
    }
  }

  private void endTurn() {
    turn.unlock();
    if (closed) {
      close();
    }
  }

  /** The connection during one call, whose thread may still run when the caller has left. */
  private final class Loan implements ConnectionLease {
    private @Nullable Connection lent;
    private @Nullable Savepoint guard;
    private @Nullable Connection returned;
    private boolean reclaimed;

    @Override
    public Connection take() throws SQLException {
      return lent != null ? lent : connections.take();
    }

    @Override
    public boolean outlastsCall() {
      return true;
    }

    @Override
    public void restore(Connection used, boolean completed) throws SQLException {
      if (guard != null) {
        if (!completed) {
          used.rollback(guard);
        }
        vendor.release(used, guard);
      }
    }

    @Override
    public void giveBack(Connection used) {
      synchronized (this) {
        if (!reclaimed) {
          returned = used;
          return;
        }
      }
      SourceConnections.abort(used);
    }

    synchronized @Nullable Connection reclaim() {
      reclaimed = true;
      return returned;
    }
  }
}
