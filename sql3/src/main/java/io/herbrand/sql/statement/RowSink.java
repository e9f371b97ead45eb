package io.herbrand.sql.statement;

import io.herbrand.sql.transaction.Store;
import io.herbrand.storage.value.Value;

/** Takes the rows of an INSERT. Nothing of them is seen before it has finished. */
interface RowSink {
  /** Sets a column of the next row to a value of its type. */
  void set(int column, Value value);

  void endRow();

  /** The change that adds the rows to the table. */
  Store.Change finishInsert();
}
