/**
 * The intermediate representation (IR): the rules that both SQL and the rule language are lowered
 * to. Start at {@code Rule} and {@code Literal}. Negation, semi-joins, outer joins and aggregates
 * are literals with a body of their own, so SQL's subqueries need no decorrelation.
 *
 * <p>The IR has one meaning, whatever the dialect. A predicate is a set or a bag, and a body has
 * one solution for each combination of matching rows, duplicates included. NULL is an ordinary
 * value, so magic sets can pass it like any other. A front end for which NULL never joins adds an
 * {@code IS_NOT_NULL} test.
 *
 * <p>A literal that is not deterministic is a <em>draw</em>, and runs once for each solution of the
 * literals before it. So the planner moves no join across it, duplicates count in its rule, and no
 * pass inlines, copies, hoists or remembers it.
 *
 * <p>Rules are serializable for other machines to run, provided that their operators are, and that
 * form is never stored. The records that every run compares spell out {@code equals} and {@code
 * hashCode}, because the generated ones take milliseconds each to set up.
 */
@NullMarked
package io.herbrand.engine.ir;

import org.jspecify.annotations.NullMarked;
