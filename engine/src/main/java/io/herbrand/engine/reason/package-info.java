/**
 * Puts grounding and solving together, to answer questions about the answer sets of a program.
 * Start at {@code Reasoning}. A program with no guessed atom never meets the solver.
 */
@NullMarked
package io.herbrand.engine.reason;

import org.jspecify.annotations.NullMarked;
