/**
 * The second stage of SQL: from a query's syntax tree to the typed algebra of {@code sql.algebra}.
 * Start at {@link QueryAnalyzer}, which runs three steps:
 *
 * <ol>
 *   <li>{@code desugar} rewrites PostgreSQL's syntax into a few forms that Calcite handles well.
 *   <li>{@link CteHoister} resolves the names of tables, and takes out each common table expression
 *       (CTE). {@link CteTyping} finds its row type, so that Calcite sees a table and never meets
 *       recursion.
 *   <li>{@code calcite} has Calcite resolve the columns and build the algebra, with the type rules
 *       of {@code typing}.
 * </ol>
 *
 * <p>Calcite sees neither CTEs nor correlation nor USING, as it gives wrong plans for them without
 * an error. Its validator changes the tree that it is given, so each run works on a copy, and a
 * prepared statement can be checked again.
 */
@NullMarked
package io.herbrand.sql.validate;

import org.jspecify.annotations.NullMarked;
