package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * What one statement hands to a table in order to read or write it. A kind of table keeps its own
 * state here under its own class: for the statement, for the transaction, or, through {@link
 * Participants#resources}, for the database. It belongs to the statement's thread.
 */
public final class TableAccess {
  private final Catalog catalog;
  private final RunContext context;
  private final Participants participants;
  private final MemoryBudget budget;
  private final Map<Class<?>, Object> statementState;

  /** See the methods of the same names. */
  public TableAccess(
      Catalog catalog, RunContext context, Participants participants, MemoryBudget budget) {
    this(catalog, context, participants, budget, new HashMap<>());
  }

  private TableAccess(
      Catalog catalog,
      RunContext context,
      Participants participants,
      MemoryBudget budget,
      Map<Class<?>, Object> statementState) {
    this.catalog = catalog;
    this.context = context;
    this.participants = participants;
    this.budget = budget;
    this.statementState = statementState;
  }

  /** The snapshot that the statement sees from start to end. */
  public Catalog catalog() {
    return catalog;
  }

  public RunContext context() {
    return context;
  }

  /** Counts the memory of the statement's state, which outlasts every memory scope within it. */
  public MemoryBudget budget() {
    return budget;
  }

  /** The state of this class that lasts as long as the statement. */
  public <T> T statementState(Class<T> key, Function<TableAccess, T> create) {
    return key.cast(statementState.computeIfAbsent(key, absent -> create.apply(this)));
  }

  /** The participant of this class in the statement's transaction. */
  public <T extends Participant> T participant(Class<T> key, Function<Participants, T> create) {
    return participants.get(key, create);
  }

  /** The same statement on another catalog. */
  public TableAccess on(Catalog other) {
    return new TableAccess(other, context, participants, budget, statementState);
  }

  /** For the next statement of a batch, which starts without the state of this one. */
  public TableAccess forNextStatement() {
    budget.releaseAll();
    return new TableAccess(catalog, context, participants, budget);
  }
}
