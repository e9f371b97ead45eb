/**
 * Finds the answer sets of a ground program, from its completion as clauses and from propagators
 * for unfounded sets and minimality. Start at {@code Solver}; the search itself is in {@code sat}.
 * The solver has no clock and no random numbers, so a ground program always gives the same models
 * in the same order.
 */
@NullMarked
package io.herbrand.engine.solve;

import org.jspecify.annotations.NullMarked;
