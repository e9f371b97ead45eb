/**
 * Statements between the parser and the tables: what a checked statement is, and the statements
 * that only read. A parsed {@code Statement} becomes a {@link Command}, which is run any number of
 * times, each time with a {@link StatementRun}.
 *
 * <ul>
 *   <li>{@code prepare} checks a statement, and keeps a command for each list of parameter types.
 *       Start with its {@code StatementChecker}.
 *   <li>{@code write} holds the statements that change rows, and {@code ddl} those that change
 *       definitions.
 *   <li>{@link SelectCommand} is a query, alone or within another statement. It leaves planning and
 *       running to {@code sql.query}.
 * </ul>
 *
 * <p>A command stays valid while the catalog's definitions do. It keeps no catalog and no table,
 * only names, because a statement that a client leaves open would otherwise keep old rows and their
 * files. No class here knows a kind of table, takes a lock or commits.
 */
@NullMarked
package io.herbrand.sql.statement;

import org.jspecify.annotations.NullMarked;
