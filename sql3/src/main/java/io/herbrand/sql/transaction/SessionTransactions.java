package io.herbrand.sql.transaction;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.Participants;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The transactions of one session, one after another. Any threads may use it. Queries run at once,
 * and all else takes turns, so a transaction never ends in the middle of one of its writes.
 */
public final class SessionTransactions {
  /** How long a statement on its own is run again while other writers overtake it. */
  private static final long RETRY_SECONDS = 3;

  private final DatabaseStore store;
  private final Duration lockTimeout;
  private final WriteLock turn = new WriteLock();
  private volatile boolean autoCommit = true;
  private volatile boolean readOnly;
  private volatile boolean closed;
  private @Nullable Transaction open;

  /** A write waits for other sessions for at most {@code lockTimeout}, unless that is zero. */
  public SessionTransactions(DatabaseStore store, Duration lockTimeout) {
    this.store = store;
    this.lockTimeout = lockTimeout;
  }

  /** What a statement would see now. It starts no transaction and fixes no snapshot. */
  public Catalog visible() {
    checkOpen();
    Transaction transaction = open();
    return transaction == null ? store.snapshot() : transaction.visible();
  }

  /** The newest commit of any session. */
  public Catalog committed() {
    checkOpen();
    return store.snapshot();
  }

  /** The catalog for a query, given what the query reads in a catalog. */
  public Catalog read(Function<Catalog, Set<QualifiedName>> reads) {
    checkOpen();
    Transaction transaction = join();
    return transaction == null ? store.snapshot().seenFrom(Instant.now()) : transaction.read(reads);
  }

  /** A statement or a batch that writes. */
  public interface Work {
    WriteOutcome apply(Draft draft, Participants participants);
  }

  /**
   * Runs a statement or a batch that writes, as the one writer if its table needs that. If it fails
   * or is cancelled, it has changed nothing.
   *
   * @param needsLock is asked of the catalog that the write would see, where its table may have
   *     been replaced by one of another kind
   * @param reads those of a write without the lock. They count as a query's do, since later writes
   *     may rest on them.
   */
  public long write(
      RunContext context,
      boolean isBatch,
      Predicate<Catalog> needsLock,
      Function<Catalog, Set<QualifiedName>> reads,
      Work work) {
    Runnable poll = pollFor(context);
    boolean lockFree = !needsLock.test(visible());
    ToLongFunction<Transaction> write =
        transaction -> {
          if (lockFree) {
            Catalog catalog =
                transaction.read(seen -> needsLock.test(seen) ? Set.of() : reads.apply(seen));
            if (!needsLock.test(catalog)) {
              return work.apply(Draft.of(catalog), transaction.participants()).rowCount();
            }
          }
          WriteOutcome outcome =
              work.apply(transaction.startWrite(lockTimeout, poll), transaction.participants());
          poll.run();
          transaction.finishWrite(outcome.draft());
          return outcome.rowCount();
        };
    return inTurn(
        poll,
        () -> {
          checkMayChange();
          Transaction joined = join();
          return joined != null
              ? writeIn(joined, write)
              : writeAlone(poll, lockFree && !isBatch, write);
        });
  }

  private static long writeIn(Transaction transaction, ToLongFunction<Transaction> write) {
    if (transaction.isReadOnly()) {
      throw new HerbrandException(ErrorCode.READ_ONLY, "the transaction is read-only");
    }
    int savepoint = transaction.participants().savepoint();
    try {
      return write.applyAsLong(transaction);
    } catch (RuntimeException | Error e) {
      transaction.participants().rollbackTo(savepoint);
      throw e;
    } finally {
      transaction.participants().release(savepoint);
    }
  }

  /** The client has seen nothing of it, so it runs again if another writer overtakes its commit. */
  private long writeAlone(
      Runnable poll, boolean singleStatement, ToLongFunction<Transaction> write) {
    long start = System.nanoTime();
    while (true) {
      Transaction own = new Transaction(store, /* readOnly= */ false, singleStatement);
      try {
        long rowCount = write.applyAsLong(own);
        if (commits(own, start)) {
          return rowCount;
        }
      } finally {
        own.end();
      }
      poll.run();
    }
  }

  private static boolean commits(Transaction own, long firstTryNanos) {
    try {
      own.commit();
      return true;
    } catch (HerbrandException e) {
      if (e.code() != ErrorCode.SERIALIZATION_FAILURE
          || System.nanoTime() - firstTryNanos > TimeUnit.SECONDS.toNanos(RETRY_SECONDS)) {
        throw e;
      }
      return false;
    }
  }

  /** For a running {@link #write} of several steps: frees what those so far have left unused. */
  public Catalog reclaim(Catalog draft) {
    return store.reclaim(draft);
  }

  /**
   * Runs a query on tables outside the catalog as its transaction sees them, or else on its own.
   */
  public <T> T withParticipants(Function<Participants, T> query) {
    Transaction transaction = open();
    if (transaction != null) {
      return query.apply(transaction.participants());
    }
    try (Participants own = new Participants(store.resources(), /* singleStatement= */ true)) {
      return query.apply(own);
    }
  }

  public void checkpoint(RunContext context) {
    Runnable poll = pollFor(context);
    inTurn(
        poll,
        () -> {
          checkMayChange();
          if (isWriting()) {
            throw new HerbrandException(
                    ErrorCode.IN_TRANSACTION, "CHECKPOINT cannot follow a write in its transaction")
                .withHint("commit or roll back first");
          }
          store.lock(lockTimeout, poll);
          try {
            store.checkpoint();
          } finally {
            store.unlock();
          }
          return true;
        });
  }

  public void begin(boolean onlyReads) {
    runInTurn(() -> start(onlyReads));
  }

  /** With no transaction open there is nothing to do. A commit that fails has rolled back. */
  public void commit() {
    runInTurn(
        () -> {
          Transaction transaction = leave();
          if (transaction != null) {
            transaction.commit();
          }
        });
  }

  public void rollback() {
    runInTurn(
        () -> {
          joinFor("ROLLBACK");
          discard();
        });
  }

  public void savepoint(String name) {
    runInTurn(() -> joinFor("SAVEPOINT").savepoint(name));
  }

  public void rollbackTo(String savepoint) {
    runInTurn(() -> joinFor("ROLLBACK").rollbackTo(savepoint));
  }

  public void release(String savepoint) {
    runInTurn(() -> joinFor("RELEASE").release(savepoint));
  }

  public boolean isInTransaction() {
    return open() != null;
  }

  /** Whether the next statement is part of a transaction, as opposed to committing on its own. */
  public boolean joinsTransaction() {
    return !autoCommit || isInTransaction();
  }

  public boolean isWriting() {
    Transaction transaction = open();
    return transaction != null && transaction.isWriting();
  }

  public boolean isAutoCommit() {
    return autoCommit;
  }

  /** A change of the mode commits the open transaction. */
  public void setAutoCommit(boolean wanted) {
    if (wanted != autoCommit) {
      commit();
      autoCommit = wanted;
    }
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  public void setReadOnly(boolean wanted) {
    readOnly = wanted;
  }

  /** Fails if the session may change neither the database nor a file. */
  public void checkMayChange() {
    if (readOnly) {
      throw new HerbrandException(ErrorCode.READ_ONLY, "the connection is read-only");
    }
  }

  /** Waits for a write that is running, which then fails, and rolls back. */
  public void close() {
    closed = true;
    turn.acquireUninterruptibly();
    try {
      discard();
    } finally {
      turn.release();
    }
  }

  private synchronized @Nullable Transaction open() {
    return open;
  }

  private synchronized void start(boolean onlyReads) {
    if (open != null) {
      throw new HerbrandException(ErrorCode.IN_TRANSACTION, "a transaction is already open")
          .withHint("end it with COMMIT or ROLLBACK, or use SAVEPOINT");
    }
    open = new Transaction(store, onlyReads, /* singleStatement= */ false);
  }

  /** The transaction that a statement belongs to, or null if it commits on its own. */
  private synchronized @Nullable Transaction join() {
    if (open == null && !autoCommit) {
      start(/* onlyReads= */ false);
    }
    return open;
  }

  private Transaction joinFor(String statement) {
    Transaction transaction = join();
    if (transaction == null) {
      throw new HerbrandException(
              ErrorCode.NO_TRANSACTION,
              statement + " needs a transaction, but each statement has committed on its own")
          .withHint("start one with BEGIN, or turn auto-commit off");
    }
    return transaction;
  }

  private synchronized @Nullable Transaction leave() {
    Transaction left = open;
    open = null;
    return left;
  }

  private void discard() {
    Transaction transaction = leave();
    if (transaction != null) {
      transaction.end();
    }
  }

  private Runnable pollFor(RunContext context) {
    return () -> {
      context.check();
      checkOpen();
    };
  }

  private void checkOpen() {
    if (closed) {
      throw new HerbrandException(ErrorCode.CLOSED, "the connection is closed");
    }
  }

  private <T> T inTurn(Runnable poll, Supplier<T> work) {
    turn.acquire(Duration.ZERO, poll);
    try {
      poll.run();
      return work.get();
    } finally {
      turn.release();
    }
  }

  private void runInTurn(Runnable work) {
    inTurn(
        this::checkOpen,
        () -> {
          work.run();
          return true;
        });
  }
}
