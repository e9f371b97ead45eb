/**
 * Translates the bodies of rewritten rules to DataFrame operations, in the join order of the
 * engine's planner. Start at {@code RuleQuery}.
 */
@NullMarked
package io.herbrand.spark.query;

import org.jspecify.annotations.NullMarked;
