/**
 * Conflict-driven clause learning with assumptions, and the constraints that build on it: gates,
 * sums and products. Nothing here knows a rule.
 */
@NullMarked
package io.herbrand.engine.solve.sat;

import org.jspecify.annotations.NullMarked;
