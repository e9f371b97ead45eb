/**
 * What the driver, the shell and the server see of SQL: databases, sessions, statements and
 * results. The packages below this one are internal. No type of Calcite's appears here, and every
 * failure is a {@code HerbrandException}.
 *
 * <p>Start at {@link io.herbrand.sql.Session}, which {@link io.herbrand.sql.Database} opens on a
 * database in memory and {@link io.herbrand.sql.FileDatabases} on one in a directory. A session
 * parses a statement into a {@link io.herbrand.sql.Prepared}, which {@code sql.statement} checks
 * and runs inside a transaction of {@code sql.transaction}.
 */
@NullMarked
package io.herbrand.sql;

import org.jspecify.annotations.NullMarked;
