/**
 * Turns the body of a rewritten rule into a printable list of steps for the evaluator. Start at
 * {@code JoinPlanner}. Planning happens during evaluation, from true sizes and sampled
 * selectivities: a recursive rule starts from the last round's rows, and is planned again whenever
 * one of its relations has tripled.
 *
 * <p>Plans compute as early as they can. A <em>cautious</em> plan computes as late as it can, and
 * is made only after an error; see {@code eval.recovery}.
 */
@NullMarked
package io.herbrand.engine.plan;

import org.jspecify.annotations.NullMarked;
