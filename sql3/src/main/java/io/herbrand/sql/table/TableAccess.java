package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * What one statement hands to a table in order to read or write it. A kind of table keeps its own
 * state here under its own class: for the statement, for the transaction ({@link
 * Participants#get}), or for the database ({@link Participants#resources}). It belongs to the
 * statement's thread.
 *
 * @param catalog the snapshot that the statement sees from start to end
 * @param budget counts the memory of the statement's state, which outlasts every memory scope
 *     within it
 * @param states see {@link #statementState}
 */
public record TableAccess(
    Catalog catalog,
    RunContext context,
    Participants participants,
    MemoryBudget budget,
    Map<Class<?>, Object> states) {
  /** For a statement that is about to start. */
  public TableAccess(Catalog catalog, RunContext context, Participants participants) {
    this(catalog, context, participants, context.budget().account(), new HashMap<>());
  }

  /** The state of this class that lasts as long as the statement. */
  public <T> T statementState(Class<T> key, Function<TableAccess, T> create) {
    return key.cast(states.computeIfAbsent(key, absent -> create.apply(this)));
  }

  /** The same statement on another catalog. */
  public TableAccess on(Catalog other) {
    return new TableAccess(other, context, participants, budget, states);
  }

  /** For the next statement of a batch, which starts without the state of this one. */
  public TableAccess forNextStatement(Catalog next) {
    budget.releaseAll();
    return new TableAccess(next, context, participants, budget, new HashMap<>());
  }
}
