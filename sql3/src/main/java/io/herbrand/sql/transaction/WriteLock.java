package io.herbrand.sql.transaction;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The lock by which the writers of a database, or the threads of a session, take turns. It belongs
 * to no thread, and is given in the order in which it was asked for.
 */
final class WriteLock {
  private static final long POLL_MILLIS = 20;

  /** The holder, and then those who wait. */
  private final Deque<Long> tickets = new ArrayDeque<>();

  private long nextTicket;

  /**
   * Waits for the lock.
   *
   * @param timeout zero for no limit
   * @param poll is called while waiting, and ends the wait by throwing
   */
  synchronized void acquire(Duration timeout, Runnable poll) {
    long ticket = nextTicket++;
    long start = System.nanoTime();
    boolean acquired = false;
    tickets.addLast(ticket);
    try {
      while (tickets.getFirst() != ticket) {
        poll.run();
        if (!timeout.isZero() && System.nanoTime() - start >= timeout.toNanos()) {
          throw new HerbrandException(
                  ErrorCode.LOCK_TIMEOUT,
                  "another transaction is still writing after " + timeout.toMillis() + " ms")
              .withHint("commit or roll it back, or try again; lock_timeout sets how long to wait");
        }
        wait(POLL_MILLIS);
      }
      acquired = true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HerbrandException(ErrorCode.CANCELLED, "the statement was interrupted");
    } finally {
      if (!acquired) {
        tickets.remove(ticket);
        notifyAll();
      }
    }
  }

  /** Waits for as long as it takes. An interrupt is kept for later. */
  synchronized void acquireUninterruptibly() {
    long ticket = nextTicket++;
    boolean interrupted = false;
    tickets.addLast(ticket);
    while (tickets.getFirst() != ticket) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** For the holder, from any thread. */
  synchronized void release() {
    tickets.removeFirst();
    notifyAll();
  }
}
