/**
 * Keeps the evaluator from raising an error for a row that no answer needs. The fast plans compute
 * as early as they can, so they may divide by a zero that a later join or condition would have
 * dropped. A component that fails on its data is therefore tried again, in three steps:
 *
 * <ol>
 *   <li>It runs with cautious plans, which place all that can fail last and inside the terms that
 *       read it.
 *   <li>If it still fails, its error waits in {@code PendingErrors}. A reader runs the failed rule
 *       within its own body where it can, and otherwise raises the error when a row gets to the
 *       atom.
 *   <li>A reader that fails in that way runs once more, with its conditions moved into its
 *       groupings and into copies of the failed predicates ({@code PushConditions}). A predicate
 *       that draws random values is copied for one reader at most.
 * </ol>
 *
 * <p>The classes here only rewrite components. {@code eval.ComponentEvaluation} runs them.
 */
@NullMarked
package io.herbrand.engine.eval.recovery;

import org.jspecify.annotations.NullMarked;
