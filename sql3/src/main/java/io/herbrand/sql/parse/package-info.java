/**
 * The first stage of SQL: from text to a syntax tree. Start at {@link StatementParser}, which runs
 * the parser that the build generates from Calcite's grammar and {@code src/main/grammar}. Queries
 * and expressions become Calcite's nodes, and all around them a {@link Statement}. Nothing here
 * knows the catalog.
 *
 * <p>A new statement is a production of the grammar and a record in {@link Statement}. The compiler
 * then asks for its effect, and for a method in each visitor.
 */
@NullMarked
package io.herbrand.sql.parse;

import org.jspecify.annotations.NullMarked;
