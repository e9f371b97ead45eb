/**
 * The program without variables that the grounder writes and the solver reads, so that neither
 * knows the other. Its atoms are numbers, and what they mean stays with the grounder. Start at
 * {@code GroundProgram}.
 */
@NullMarked
package io.herbrand.engine.groundprogram;

import org.jspecify.annotations.NullMarked;
