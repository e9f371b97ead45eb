package io.herbrand.sql.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The {@link Participant}s of one transaction, or of one query outside of any. Each joins at its
 * first use, from any thread. The other methods are called by one thread at a time.
 */
public final class Participants implements AutoCloseable {
  private final DatabaseResources resources;
  private final boolean singleStatement;

  /** In the order in which they commit. The list is replaced and never changed. */
  private volatile List<Participant> joined = List.of();

  private int savepoints;
  private boolean closed;

  public Participants(DatabaseResources resources, boolean singleStatement) {
    this.resources = resources;
    this.singleStatement = singleStatement;
  }

  public DatabaseResources resources() {
    return resources;
  }

  /** Whether the transaction is one statement, which is no batch and commits as it ends. */
  public boolean isSingleStatement() {
    return singleStatement;
  }

  /** How many savepoints are set. */
  public int savepoints() {
    return savepoints;
  }

  /** The participant of this class, which joins at its first use. */
  public synchronized <T extends Participant> T get(
      Class<T> key, Function<Participants, T> create) {
    for (Participant participant : joined) {
      if (key.isInstance(participant)) {
        return key.cast(participant);
      }
    }
    T participant = create.apply(this);

    if (closed) {
      participant.close();
    }
    List<Participant> more = new ArrayList<>(joined);
    more.add(participant.canUndoCommit() ? 0 : more.size(), participant);
    joined = more;
    return participant;
  }

  /** Returns the new savepoint's position. */
  public int savepoint() {
    return savepoints++;
  }

  /** See {@link Participant#rollbackTo}. */
  public void rollbackTo(int position) {
    savepoints = position + 1;
    joined.forEach(participant -> participant.rollbackTo(position));
  }

  /** See {@link Participant#release}. */
  public void release(int position) {
    savepoints = position;
    joined.forEach(participant -> participant.release(position));
  }

  /**
   * Commits the participants and then the database. That comes last because a participant may yet
   * refuse a row, whereas only a fault stops the database.
   *
   * @param databaseChanged whether {@code commitDatabase} has anything to write
   */
  public void commit(boolean databaseChanged, Runnable commitDatabase) {
    commit(joined, databaseChanged, commitDatabase);
  }

  private static void commit(List<Participant> left, boolean databaseChanged, Runnable database) {
    if (left.isEmpty()) {
      database.run();
      return;
    }
    List<Participant> later = left.subList(1, left.size());
    boolean restMayFail = databaseChanged || later.stream().anyMatch(Participant::hasWritten);
    left.get(0).commit(restMayFail, () -> commit(later, databaseChanged, database));
  }

  /** Drops what is not committed. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    joined.forEach(Participant::close);
  }
}
