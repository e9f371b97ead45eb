/**
 * The kind of table whose rows are in a Chronicle Map file that other processes change too. {@code
 * connectors.chronicle} opens the files and encodes the rows. Start with {@link SharedTable}.
 *
 * <p>The catalog holds only the definition of such a table. It has no version, so nothing that is
 * derived from its rows outlives a statement. A statement keeps the entries that it has seen
 * ({@code SharedReads}), so that all its queries agree. If constants bind the key of every atom of
 * the table, only those keys are read.
 *
 * <p>A transaction keeps its edits ({@code SharedTransaction}), and its commit compares and sets
 * each entry under the lock of its segment. A statement on its own does that itself ({@code
 * SharedWriter}), and so can try again just the rows that another writer has changed. Neither takes
 * the database's write lock.
 */
@NullMarked
package io.herbrand.sql.table.shared;

import org.jspecify.annotations.NullMarked;
