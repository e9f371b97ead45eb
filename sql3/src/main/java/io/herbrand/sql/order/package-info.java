/**
 * Sorting rows while a query runs. A {@link RowOrder} serves ORDER BY, windows and ordered
 * aggregates, and a {@link Slice} adds OFFSET and LIMIT. Rules keep no order, so only these readers
 * sort; {@code sql.lower} says how the keys reach them.
 */
@NullMarked
package io.herbrand.sql.order;

import org.jspecify.annotations.NullMarked;
