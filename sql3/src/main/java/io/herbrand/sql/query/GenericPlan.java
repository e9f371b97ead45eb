package io.herbrand.sql.query;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.sql.order.Slice;
import java.util.Set;

/**
 * A query that is linked and rewritten for any values of its parameters but NULL. It holds no rows,
 * so it stays good until a definition changes.
 *
 * @param program has a placeholder for each parameter
 * @param tables the predicates of the tables that it reads
 * @param derived the views and predicates whose rules it holds
 */
public record GenericPlan(
    Program program,
    Predicate output,
    Slice slice,
    Set<Predicate> tables,
    Set<Predicate> derived) {}
