/**
 * The texts of EXPLAIN and EXPLAIN ANALYZE. {@code PlanText} plans rewritten rules from estimates
 * and evaluates nothing. A {@code Profile} gathers what an evaluation has measured, and an
 * evaluation that is given none reads no clock for its rules.
 */
@NullMarked
package io.herbrand.engine.explain;

import org.jspecify.annotations.NullMarked;
