package io.herbrand.sql.table.stored;

import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.table.TableChange;
import java.util.Optional;

/**
 * What one write, or several in a row, did to a stored table.
 *
 * @param change the slots that were killed and appended, from which the commit writes the log
 */
public record StoredDelta(StoredTable after, long rowCount, TableChange change)
    implements TableDelta {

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
