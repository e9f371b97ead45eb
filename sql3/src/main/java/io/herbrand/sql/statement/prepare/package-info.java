/**
 * Turns a parsed statement into the command that runs it. {@link StatementChecker} has a method for
 * each statement, and is where a new one is wired in.
 *
 * <p>A prepared statement is checked once for each list of types that is bound to it ({@link
 * CheckedForms}), with a cast around each {@code ?}. Types that its places would give anyway need
 * no further check, and a {@code ?} that is a whole cell of a write has no cast.
 *
 * <p>A {@code java.sql.Timestamp} is both an instant and the reading of a clock, so the driver asks
 * which parameters reach a TIMESTAMPTZ ({@link InstantParameters}).
 */
@NullMarked
package io.herbrand.sql.statement.prepare;

import org.jspecify.annotations.NullMarked;
