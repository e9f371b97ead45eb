package io.herbrand.sql.table.stored;

import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.table.TableChange;
import io.herbrand.storage.value.Dictionary;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * What a write did to a stored table. Its writer starts with {@link #none}, {@link #deleting} or
 * {@link #truncating}. To add rows, it appends them to the table of {@link #after} and calls {@link
 * #appending}.
 *
 * @param change the slots that were killed and appended, from which the commit writes the log
 */
public record StoredDelta(StoredTable after, long rowCount, TableChange change)
    implements TableDelta {
  static StoredDelta none(StoredTable table) {
    return new StoredDelta(table, 0, TableChange.none(table.table()));
  }

  /** Removes the rows in these slots, which ascend. */
  static StoredDelta deleting(StoredTable table, int[] slots, RunContext context) {
    if (slots.length == 0) {
      return none(table);
    }
    TableChange change = TableChange.deleting(table.table(), slots).compactedIfMostlyDead(context);
    return new StoredDelta(table.withRows(change.after()), slots.length, change);
  }

  /** Removes all rows. TRUNCATE counts none. */
  static StoredDelta truncating(StoredTable table) {
    Table empty = Table.empty(table.columns(), table.table().segmentStore());
    return new StoredDelta(table.withRows(empty), 0, TableChange.replacing(table.table(), empty));
  }

  /**
   * Adds the new rows of {@code grown}, if they keep the keys unique. Rows that take the place of
   * removed ones are counted once.
   *
   * @param changed the columns in which the new rows can differ from rows that the table had before
   */
  StoredDelta appending(
      Table grown, IntPredicate changed, Dictionary dictionary, RunContext context) {
    long added = grown.slots().size() - after.table().slots().size();
    return new StoredDelta(
        after.grownTo(grown, changed, dictionary, context),
        Math.max(rowCount, added),
        change.appending(grown));
  }

  @Override
  public Optional<Relation> removedRows() {
    return Optional.of(change.removedRows());
  }

  @Override
  public Optional<Relation> addedRows() {
    return Optional.of(change.addedRows());
  }

  @Override
  public TableDelta then(TableDelta later) {
    StoredDelta next = (StoredDelta) later;
    return new StoredDelta(next.after, rowCount + next.rowCount, change.then(next.change));
  }

  @Override
  public TableDelta between(TableSource first, TableSource last) {
    Table from = ((StoredTable) first).table();
    StoredTable to = (StoredTable) last;
    boolean inPlace = from == change.before() && to.table() == change.after();
    return new StoredDelta(
        to, rowCount, inPlace ? change : TableChange.replacing(from, to.table()));
  }
}
