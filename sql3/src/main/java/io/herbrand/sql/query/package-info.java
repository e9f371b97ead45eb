/**
 * Takes a query from its lowered rules to its rows. Start with {@link
 * io.herbrand.sql.query.PreparedQuery}, which goes through three steps:
 *
 * <ol>
 *   <li>{@link io.herbrand.sql.query.Linker} adds the rules of the views and programs that the
 *       query reads, so that one compilation sees them all and a constant can pass into any of
 *       them.
 *   <li>{@link io.herbrand.sql.query.QueryPlan} has the engine compile those rules. A plan holds no
 *       row, so it outlasts writes and serves every later run that it fits.
 *   <li>{@link io.herbrand.sql.query.QueryRun} binds the parameters, scans each table through its
 *       {@link io.herbrand.sql.table.TableSource}, and evaluates. The first run takes this path
 *       too.
 * </ol>
 *
 * <p>A predicate that a program guesses is linked without rules. The part of the program that
 * decides it is grounded once for each run, and the predicate is then read like a table. {@link
 * io.herbrand.sql.query.ModelBounds} finds the last model that a condition lets matter. Under a
 * LIMIT the rules run on 1, 2, 4, ... models until they have their rows, if {@link
 * io.herbrand.sql.query.PartialAnswers} shows that a later model cannot take a row back.
 *
 * <p>Each state of a table and each definition has a version. {@link
 * io.herbrand.sql.query.ResultCache} keeps the whole result of a view or predicate under the
 * versions that it depends on, so a write has nothing to invalidate. A result keeps its run's fork
 * of the dictionary, and a later reader translates the words of that fork into its own. Nothing is
 * kept that depends on a table without a version.
 */
@NullMarked
package io.herbrand.sql.query;

import org.jspecify.annotations.NullMarked;
