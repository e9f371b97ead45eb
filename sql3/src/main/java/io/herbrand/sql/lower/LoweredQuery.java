package io.herbrand.sql.lower;

import io.herbrand.engine.eval.Query;

/**
 * A query as rules, and what remains to be done with their one output.
 *
 * @param hasBagRecursion whether it has a recursion that keeps duplicates, and so may never end
 */
public record LoweredQuery(Query query, Slice slice, boolean hasBagRecursion) {}
