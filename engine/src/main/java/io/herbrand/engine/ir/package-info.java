/**
 * The rule IR that every front end produces.
 *
 * <p>It has one meaning, whatever the dialect. NULL is an ordinary value here: a repeated variable
 * matches identical values, and a front end for which NULL never joins adds an {@code IS_NOT_NULL}
 * test. A body has one solution for each combination of matching rows, duplicates included.
 */
@NullMarked
package io.herbrand.engine.ir;

import org.jspecify.annotations.NullMarked;
