/**
 * SQL's aggregates. To add one, add a constant to {@link AggregateFunction}, which makes it known
 * to GROUP BY, to OVER and to {@code information_schema}. The compiler then asks for its result
 * type there, and for its computation in {@code sql.lower.AggregateTerms}. Most are terms over the
 * engine's count, sum, minimum and maximum. One that needs all rows of its group is a class of this
 * package.
 */
@NullMarked
package io.herbrand.sql.function.aggregate;

import org.jspecify.annotations.NullMarked;
