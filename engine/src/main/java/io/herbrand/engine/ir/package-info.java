/**
 * The rule IR that every front end produces.
 *
 * <p>It has one meaning, whatever the dialect. NULL is an ordinary value here: a repeated variable
 * matches identical values, and a front end for which NULL never joins adds an {@code IS_NOT_NULL}
 * test. A body has one solution for each combination of matching rows, duplicates included.
 *
 * <p>Rules are serializable, so that other machines can run them, provided that their operators
 * are. The form is never stored.
 *
 * <p>The records that every run compares spell out {@code equals} and {@code hashCode}. The
 * generated ones go through method handles, which take milliseconds each to set up.
 */
@NullMarked
package io.herbrand.engine.ir;

import org.jspecify.annotations.NullMarked;
