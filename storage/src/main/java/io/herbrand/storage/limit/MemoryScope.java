package io.herbrand.storage.limit;

/**
 * A step of a statement whose structures are dropped when it ends. The budgets that were opened
 * since it began then stop counting. Older ones keep all that they hold, whenever they took it.
 */
public final class MemoryScope {
  private final MemoryLedger ledger;
  private final int olderBudgets;

  MemoryScope(MemoryLedger ledger) {
    this.ledger = ledger;
    this.olderBudgets = ledger.openBudgets();
  }

  /** Ends the step, and gives the bytes that it held. */
  public long release() {
    return ledger.closeAfter(olderBudgets);
  }
}
