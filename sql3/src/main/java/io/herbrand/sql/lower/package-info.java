/**
 * The third stage of SQL: from the algebra of {@code sql.algebra} to the rules that the engine
 * runs. Start at {@link QueryLowering}, and at {@link RuleBody}, the rule body that it builds.
 *
 * <h2>SQL as rules</h2>
 *
 * <p>Negation, semi-joins, outer joins and aggregates are literals with a body of their own, so
 * subqueries need no decorrelation. A predicate is a set or, for UNION ALL, a bag. NULL is an
 * ordinary value to the engine, so lowering adds the tests that keep it from joining. Equal
 * intervals can be spelled differently, so they are joined and grouped by a canonical form ({@link
 * TypedTerm#key}), and a group shows one of its own values.
 *
 * <p>A correlated CTE, set operation or LIMIT needs a predicate. That has the outer columns in
 * front, and is computed over a <i>domain</i>: the set of the values that those columns take. Two
 * passes then run on the finished rules, {@link RoundCounter} and {@link ComputedKeys}.
 *
 * <p>The three rules below say what is evaluated. Lowering and every rewrite of the engine keep
 * them.
 *
 * <h2>An operand is evaluated once, and a volatile one once for each row of its own query</h2>
 *
 * <p>What a term would repeat gets a variable first ({@link RuleBody#name}). A call of a volatile
 * function such as {@code random()} is a <i>draw</i>, and becomes a literal of its own, so that
 * terms can be copied freely. Such a literal is the one exception to the free order of a body: it
 * runs once for each solution of the literals before it. So the planner moves no join across it,
 * duplicates count in its rule, and no pass inlines, copies, hoists or remembers it. Lowering does
 * the rest for a relation that draws:
 *
 * <ul>
 *   <li>If it is read for each row of a join or an outer query that it does not refer to, it is
 *       stored in a predicate ({@link QueryLowering#lowerOnce}).
 *   <li>If it refers to an outer row, it depends on an id of that row, as on one more outer column.
 *   <li>If it stands before a domain, which would copy it, it is stored with all the body so far
 *       ({@link Conjunction#store}).
 *   <li>If it is a side of a FULL JOIN or a NOT IN, which read it twice, it is stored or read in
 *       one pass. So is a relation that itself reads an input twice, which keeps plans linear in
 *       size.
 * </ul>
 *
 * <h2>Nothing is evaluated for a row that a guard has excluded</h2>
 *
 * <p>A <i>guard</i> is the condition under which an expression is needed, and comes from CASE,
 * COALESCE, AND, OR ({@link ShortCircuit}) or FILTER. Terms are lazy, but literals are not. So a
 * body carries the guard of its place, and puts under it each literal that an expression needs. A
 * domain is written last, with the conditions and joins that follow its subquery ({@link
 * SubqueryDomain}). Where only an error could show it, the engine's fast plan may compute too much.
 * It then corrects that in three steps:
 *
 * <ol>
 *   <li>The component runs again, with all that can fail placed last and inside the terms that read
 *       it ({@code LazyValues}).
 *   <li>If it still fails, its error waits ({@code PendingErrors}). A reader runs the failed rule
 *       within its own body where it can, and otherwise raises the error when a row gets to the
 *       atom.
 *   <li>A component that fails in this way runs once more, with its conditions moved into its
 *       groupings and into copies of the failed predicates that it reads ({@code PushConditions}).
 *       A predicate that draws is copied for one reader at most.
 * </ol>
 *
 * <h2>An order is data</h2>
 *
 * <p>Rules keep no order, so the keys of a subquery's ORDER BY travel with its row ({@link
 * OrderedRow}), as hidden columns where it is stored. An aggregate, a window, a LIMIT or the answer
 * sorts by them. If none does, the engine drops them like any unread column.
 */
@NullMarked
package io.herbrand.sql.lower;

import org.jspecify.annotations.NullMarked;
