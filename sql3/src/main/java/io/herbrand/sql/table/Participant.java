package io.herbrand.sql.table;

/**
 * The part of a transaction that a kind of table keeps outside the catalog, because its rows live
 * elsewhere. It follows the transaction's savepoints, which are named by their position from 0. It
 * is not told when one is set, and asks {@link Participants#savepoints} when it writes.
 *
 * <p>Any thread may read through it. The methods here are called by one thread at a time.
 */
public interface Participant {

  /** Undoes the writes since a savepoint, and keeps that savepoint. */
  void rollbackTo(int position);

  /** Forgets a savepoint and the later ones. */
  void release(int position);

  /** Whether it has a write to commit. */
  boolean hasWritten();

  /** Whether it can take its commit back. Such participants commit before the others. */
  boolean canUndoCommit();

  /**
   * Commits its writes, and then runs the rest of the transaction's commit. If that fails, it takes
   * its writes back or reports that they stay.
   *
   * @param restMayFail whether {@code rest} has anything to write
   */
  void commit(boolean restMayFail, Runnable rest);

  /** Drops what is not committed. */
  void close();
}
