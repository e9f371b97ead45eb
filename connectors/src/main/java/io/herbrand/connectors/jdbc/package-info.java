/**
 * Other databases, reached through their JDBC drivers: their tables in our types, streamed reads,
 * and writes in one transaction. Attached tables, {@code #import}, {@code #export} and Spark all
 * use it, and call such a database a <i>source</i>. Start at {@link
 * io.herbrand.connectors.jdbc.SourceDatabase}. No failure that leaves this package holds a password
 * or a cause.
 *
 * <p>Each call to a driver runs on a thread of its own ({@code SourceCall}). That thread fetches
 * cells, and the caller's thread turns them into words. So the two overlap, and a cancelled
 * statement can leave a driver that blocks. From PostgreSQL and MySQL the cells are the bytes that
 * the server printed, so no driver's time zone or date class touches them.
 *
 * <p>A {@code Vendor} holds what differs between databases. It leaves a filter to the source only
 * where the source must return at least the rows that we would keep.
 *
 * <p>A {@code SourceTransaction} lends one connection to many calls. Each read runs under a
 * savepoint, and one that is left early is cancelled and drained, so the transaction outlives it.
 * No row tells how wide the next will be, so a fetch is sized by the declared widths, and
 * PostgreSQL sends columns without one through {@code COPY}.
 */
@NullMarked
package io.herbrand.connectors.jdbc;

import org.jspecify.annotations.NullMarked;
