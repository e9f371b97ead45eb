/**
 * Turns a program with variables into a ground program for the solver. Start at {@code Grounder}. A
 * predicate is <em>guessed</em> if it can differ between answer sets, and the rest is simply
 * evaluated.
 *
 * <p>The grounder has no join of its own. {@code GroundingRules} writes a stratified program for
 * the evaluator, which derives the atoms that are certain, those that are possible, and the
 * instances of each rule. {@code Instantiation} then numbers the atoms, and leaves out those that
 * are certain or impossible. Rows are sorted first, so thread timing does not change the order of
 * the answer sets, unless rules build new terms.
 */
@NullMarked
package io.herbrand.engine.ground;

import org.jspecify.annotations.NullMarked;
