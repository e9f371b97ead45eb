/**
 * The mechanism of SQL's functions: an {@link Overload} is one signature with its code, which is a
 * {@link ValueFunction} on decoded values or a {@link WordFunction} on the engine's words, and
 * declares its {@link FunctionTrait}s. The functions themselves are in {@code scalar} and {@code
 * aggregate}, which say how to add one, and {@code operator} presents them to Calcite.
 *
 * <p>The functions are our own, since Calcite's code for them stops at milliseconds and knows none
 * of our array, row, UUID or interval values. Decoding is slow, so a call with one varying argument
 * remembers its result for each word ({@link MemoizedCall}), and functions of one double work on
 * words ({@link DoubleFunction}).
 */
@NullMarked
package io.herbrand.sql.function;

import org.jspecify.annotations.NullMarked;
