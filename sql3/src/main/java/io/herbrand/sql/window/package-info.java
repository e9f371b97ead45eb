/**
 * Computes window functions while a query runs. Start at {@link WindowTransform}, which lowering
 * puts between two predicates. It sorts its input once for each window, and appends a column for
 * each call. Nothing here knows Calcite or rule bodies.
 */
@NullMarked
package io.herbrand.sql.window;

import org.jspecify.annotations.NullMarked;
