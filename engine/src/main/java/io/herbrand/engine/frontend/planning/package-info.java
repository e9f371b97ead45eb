/**
 * Planning in the language K. A domain is translated to rules for one step and grounded once. That
 * step is then copied for each point in time, and every question about it goes to the solver.
 */
@NullMarked
package io.herbrand.engine.frontend.planning;

import org.jspecify.annotations.NullMarked;
