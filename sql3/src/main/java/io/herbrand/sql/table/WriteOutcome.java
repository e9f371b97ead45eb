package io.herbrand.sql.table;

/**
 * What a statement or a batch that writes hands to its transaction.
 *
 * @param draft the transaction's writes, with its own added
 * @param rowCount what the client is told
 */
public record WriteOutcome(Draft draft, long rowCount) {}
