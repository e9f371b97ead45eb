package io.herbrand.sql.table.system;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the rows of a {@link SystemTable}, cell by cell. A cell that is not set is NULL. */
public final class SystemRows {
  private final List<String> columns;
  private final List<List<Value>> rows = new ArrayList<>();

  SystemRows(List<Column> columns) {
    this.columns = columns.stream().map(Column::name).toList();
  }

  List<List<Value>> all() {
    return rows;
  }

  /** Starts a row, whose cells the following calls set. */
  SystemRows add() {
    rows.add(new ArrayList<>(Collections.nCopies(columns.size(), Value.NULL)));
    return this;
  }

  SystemRows set(String column, @Nullable String text) {
    return text == null ? this : set(column, new Value.Text(text));
  }

  SystemRows set(String column, int number) {
    return set(column, new Value.Int(number));
  }

  private SystemRows set(String column, Value value) {
    rows.get(rows.size() - 1).set(columns.indexOf(column), value);
    return this;
  }
}
