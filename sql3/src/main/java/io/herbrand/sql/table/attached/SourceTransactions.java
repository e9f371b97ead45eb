package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.Insertion;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceTransaction;
import io.herbrand.sql.table.DatabaseResources;
import io.herbrand.sql.table.Participant;
import io.herbrand.sql.table.Participants;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The other databases as one of our transactions sees them, or one statement outside of any. Each
 * has one transaction, which begins at its first use and follows our savepoints and our end.
 *
 * <p>Any thread may read. The other methods are called by one thread at a time.
 */
final class SourceTransactions implements Participant {
  /** The other databases that ours has used, each of which keeps a connection open. */
  private static final DatabaseResources.Sort<Attachment.Account, SourceDatabase> SOURCES =
      new DatabaseResources.Sort<>(
          catalog -> Attachment.allIn(catalog).stream().map(Attachment::account).toList(),
          SourceDatabase::close);

  private final DatabaseResources resources;
  private final Map<Attachment.Account, SourceTransaction> begun = new HashMap<>();

  private boolean closed;

  private SourceTransactions(Participants transaction) {
    this.resources = transaction.resources();
  }

  static SourceTransactions of(TableAccess access) {
    return access.participants().get(SourceTransactions.class, SourceTransactions::new);
  }

  /** For what needs no transaction of ours. The caller does not close it. */
  SourceDatabase databaseOf(Attachment attachment) {
    return resources.get(SOURCES, attachment.account(), attachment::open);
  }

  synchronized SourceTransaction transactionOf(Attachment attachment) {
    if (closed) {
      throw new HerbrandException(
          ErrorCode.CLOSED, "the transaction has ended while one of its statements ran");
    }
    return begun.computeIfAbsent(attachment.account(), absent -> databaseOf(attachment).begin());
  }

  /** Only one source can be written: a second might refuse to commit when the first has. */
  void write(Attachment attachment, Insertion insertion, Dictionary words, TableAccess access) {
    SourceTransaction transaction = transactionOf(attachment);
    if (hasWritten() && !transaction.hasWritten()) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "writing to two attached databases in one transaction is not supported")
          .withHint("commit before you write to " + attachment.name());
    }
    transaction.write(insertion, words, access.participants().savepoints(), access.context());
  }

  @Override
  public boolean hasWritten() {
    return transactions().stream().anyMatch(SourceTransaction::hasWritten);
  }

  @Override
  public void rollbackTo(int position) {

    transactions().forEach(transaction -> transaction.rollbackTo(position));
  }

  @Override
  public void release(int position) {

    transactions().forEach(transaction -> transaction.release(position));
  }

  @Override
  public boolean canUndoCommit() {
    return false;
  }

  @Override
  public void commit(boolean restMayFail, Runnable rest) {
    transactions().forEach(SourceTransaction::commit);
    try {
      rest.run();
    } catch (HerbrandException e) {
      if (!hasWritten()) {
        throw e;
      }
      throw new HerbrandException(
              ErrorCode.OUTCOME_UNKNOWN,
              "the attached database has committed, but this one could not: " + e.problem())
          .withHint("repeat only the writes to this database");
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    transactions().forEach(SourceTransaction::close);
  }

  private synchronized List<SourceTransaction> transactions() {
    return List.copyOf(begun.values());
  }
}
