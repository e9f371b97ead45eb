/**
 * Finds the answer sets of a ground program: its completion as clauses, propagators for unfounded
 * sets and minimality, and optimisation. The search itself is in the package below.
 */
@NullMarked
package io.herbrand.engine.solve;

import org.jspecify.annotations.NullMarked;
