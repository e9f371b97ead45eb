/**
 * The {@code java.sql} objects that an application holds, which are Avatica's with their gaps
 * closed. They reach a database only through a {@code Backend}. Start at {@code
 * HerbrandConnection}.
 *
 * <p>The plain and the prepared statement must extend different classes of Avatica's. Their common
 * state is in {@code StatementRunner}, and each repeats only the overrides that lead there.
 */
@NullMarked
package io.herbrand.jdbc.client;

import org.jspecify.annotations.NullMarked;
