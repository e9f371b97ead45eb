/**
 * Runs join plans: each step becomes an operator that pushes batches of words to the next. Start at
 * {@code Pipeline}. No object is made for a row, and no code is generated. Each operator belongs to
 * one thread, and its arrays are fixed when the chain is built.
 */
@NullMarked
package io.herbrand.engine.eval.operator;

import org.jspecify.annotations.NullMarked;
