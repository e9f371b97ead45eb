/**
 * The kind of table whose rows describe the catalog. {@link
 * io.herbrand.sql.table.system.InformationSchema} declares each table's columns beside the code
 * that makes its rows. Another such schema needs an enum like it, and a place among the schemas
 * that a new and an opened catalog start with.
 *
 * <p>The rows are made at each read and never cached. A transaction that has read such a table
 * conflicts with any commit that has changed a name or a type since.
 */
@NullMarked
package io.herbrand.sql.table.system;

import org.jspecify.annotations.NullMarked;
