/**
 * Transactions: which catalog a statement sees, whose turn it is to write, and when a write counts.
 * Start with {@link SessionTransactions}, through which a session runs each statement, and {@link
 * DatabaseStore}, which holds a database's newest commit.
 *
 * <p>A transaction is a {@code Draft} that only its session can see, and a savepoint is an earlier
 * draft. A commit hands the draft to the {@link CommitMedium}, and publishes the catalog that comes
 * back: the same rows, maybe in mapped files and with another dictionary.
 *
 * <p>The write lock is taken at the first write. {@code ReadSet} then compares what the transaction
 * has read with the newest commit. If they agree, the whole transaction could have run under the
 * lock.
 *
 * <p>No class here knows a kind of table. Kinds whose rows live outside the catalog follow a
 * transaction as its {@code Participants}.
 */
@NullMarked
package io.herbrand.sql.transaction;

import org.jspecify.annotations.NullMarked;
