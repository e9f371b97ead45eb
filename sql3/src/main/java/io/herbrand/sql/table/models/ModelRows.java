package io.herbrand.sql.table.models;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.RowRange;
import io.herbrand.storage.relation.Rows;

/** The rows of a predicate in each model so far, with the model's number in front. */
final class ModelRows {
  private final Rows rows;

  ModelRows(int arity, MemoryBudget budget) {
    this.rows = new Rows(arity + 1, budget);
  }

  /** Models must come in the order of their numbers. */
  void add(long model, Relation own) {
    long[] row = new long[rows.arity()];

    row[0] = model;
    for (int i = 0; i < own.size(); i++) {
      for (int column = 0; column < own.arity(); column++) {
        row[column + 1] = own.word(column, i);
      }
      rows.add(row);
    }
  }

  /** The rows of the models numbered up to {@code last}. Later models do not change it. */
  Relation upTo(long last) {

    int low = 0;
    int high = rows.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rows.word(0, middle) <= last) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return new RowRange(rows, 0, low);
  }
}
