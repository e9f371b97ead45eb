/**
 * The definitions of a database: its schemas, tables, views and programs. Every later stage of SQL
 * reads them. Nothing here knows Calcite or a kind of table, and nothing holds a lock or a
 * connection.
 *
 * <p>Start at {@link io.herbrand.sql.catalog.Catalog}. It is an immutable snapshot, and a write
 * makes another, so a transaction is a catalog that only its session can see, and a savepoint is an
 * earlier one. A commit may move rows to another dictionary, so each catalog carries the dictionary
 * that its tables' words belong to. {@link io.herbrand.sql.catalog.CatalogEditor} makes the changes
 * of CREATE and DROP.
 *
 * <p>An object has an {@link io.herbrand.sql.catalog.ObjectId}, and a name only leads to that. Each
 * state of a table also has a version number, by which cached results and the reads of a
 * transaction are known to be still good. A view or program never changes: when one of its inputs
 * is replaced, it is compiled again as a new object.
 *
 * <p>Views and programs are stored as text, with the names that they make and read. That is enough
 * to list and order them, so each stays a {@link io.herbrand.sql.catalog.DeferredDefinition} until
 * a statement needs its columns, and opening a database parses nothing. One that no longer compiles
 * becomes an {@link io.herbrand.sql.catalog.InvalidDefinition}, which fails only when it is read.
 */
@NullMarked
package io.herbrand.sql.catalog;

import org.jspecify.annotations.NullMarked;
