/**
 * From the syntax tree to the IR: the two dialects, safety, arities, column names and types.
 *
 * <p>{@code DatabaseProgram} is the entry for {@code CREATE PROGRAM}, {@code FileProgram} for the
 * command line, and {@code ExternalProgram} for tables that another system holds.
 */
@NullMarked
package io.herbrand.engine.lower;

import org.jspecify.annotations.NullMarked;
