/**
 * The ordinary kind of table, whose rows the database itself holds, in memory or in its files.
 * Start with {@link StoredTable}.
 *
 * <p>A table is one version of its rows, which never changes, so a scan needs no lock and a failed
 * write leaves no trace. {@code StoredWriter} makes the next version under the write lock. UPDATE
 * and DELETE find their rows through {@code NumberedTable}, which adds each row's slot as a column.
 */
@NullMarked
package io.herbrand.sql.table.stored;

import org.jspecify.annotations.NullMarked;
