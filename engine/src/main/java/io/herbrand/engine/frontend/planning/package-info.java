/**
 * Planning in the language K. Start at {@code PlanSearch}. A domain is translated to the rules of
 * one step, without time, and grounded once. {@code Unrolling} copies that step for each point in
 * time, and every question about it goes to the solver.
 *
 * <p>Secure plans come by refinement. Each candidate that fails its {@code SecurityCheck} adds a
 * {@code Counterexample}, which loses no secure plan and keeps the candidate from returning. So the
 * search ends, and its least cost is that of the secure plans.
 */
@NullMarked
package io.herbrand.engine.frontend.planning;

import org.jspecify.annotations.NullMarked;
