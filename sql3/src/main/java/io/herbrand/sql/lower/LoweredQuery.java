package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.sql.order.Slice;

/**
 * A query as rules, and what remains to be done with their one output.
 *
 * @param recursesPerRow whether it starts a recursion for each row of some table
 */
public record LoweredQuery(
    Program program, Predicate output, Slice slice, boolean recursesPerRow) {}
