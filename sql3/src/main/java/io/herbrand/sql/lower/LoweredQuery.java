package io.herbrand.sql.lower;

import io.herbrand.engine.eval.Query;
import io.herbrand.sql.order.Slice;

/**
 * A query as rules, and what remains to be done with their one output.
 *
 * @param recursesPerRow whether it starts a recursion for each row of some table
 */
public record LoweredQuery(Query query, Slice slice, boolean recursesPerRow) {}
