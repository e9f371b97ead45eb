/**
 * Rewrites of a query's syntax tree that need neither the catalog nor types, and so come before all
 * else in validation. They put our own operators in the place of those that mean something else to
 * Calcite. Start at {@link Desugarer}. New nodes keep the positions of the text that they stand
 * for, so that errors point there.
 */
@NullMarked
package io.herbrand.sql.validate.desugar;

import org.jspecify.annotations.NullMarked;
