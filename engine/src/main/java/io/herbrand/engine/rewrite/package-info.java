/**
 * Passes from IR to IR, before planning, that keep the rows of the output predicates. None reads a
 * row. {@code Rewriter} has their order, and is where a new pass is added. Each class says when it
 * applies and what it leaves.
 *
 * <p>Magic sets must never hurt, and {@code MagicSets} lists the limits that see to it. If passing
 * bindings into a negation or an aggregate would lose the strata, the program is rewritten without
 * that. The grounder and the prover have magic sets of their own, which copy rules in other ways,
 * and all three pass bindings through {@code SidewaysBindings}.
 */
@NullMarked
package io.herbrand.engine.rewrite;

import org.jspecify.annotations.NullMarked;
