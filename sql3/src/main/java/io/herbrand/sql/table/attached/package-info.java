/**
 * The kind of table whose rows are in another database, which ATTACH has made a schema of ours.
 * {@code connectors.jdbc} talks to that database. Start with {@link AttachedTable}.
 *
 * <p>A scan asks the source for the columns and the simple conditions that all atoms of the table
 * have in common. The rules still test their conditions, so the source may send too many rows, and
 * a column that was not fetched reads as NULL. The only write is INSERT.
 *
 * <p>{@code SourceTransactions} holds a transaction in each database that one of our transactions
 * has used, and passes our savepoints and our end on to them. It lets only one of them be written,
 * because a second might refuse to commit when the first has.
 */
@NullMarked
package io.herbrand.sql.table.attached;

import org.jspecify.annotations.NullMarked;
