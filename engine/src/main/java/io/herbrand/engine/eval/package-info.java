/**
 * Evaluates a stratified program, component by component. Start at {@code Evaluator}, and go on to
 * {@code ComponentEvaluation}. Threads work on independent components, on the rules of a round and
 * on slices of one rule. A <em>lane</em> is the number under which one of them keeps its state.
 *
 * <p>Dropping duplicates is the main cost of a recursion, and there are two ways to pay it. If a
 * column passes through a linear recursion unchanged, {@code PivotFixpoint} closes its values 64 at
 * a time, with a set that stays in the cache. Otherwise the rounds are semi-naive, and a {@code
 * RoundCollector} keeps the rows that are new. Rows that were derived as masks stay masks where
 * that is smaller, since touching fresh memory can cost more than the join that fills it.
 *
 * <p>An index is built for the key columns that a plan probes. It is extended and never rebuilt as
 * a derived relation grows, and a table keeps it for later statements.
 */
@NullMarked
package io.herbrand.engine.eval;

import org.jspecify.annotations.NullMarked;
