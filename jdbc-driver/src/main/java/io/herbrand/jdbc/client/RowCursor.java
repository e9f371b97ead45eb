package io.herbrand.jdbc.client;

import io.herbrand.jdbc.backend.OpenRows;
import io.herbrand.jdbc.value.ArrayValue;
import io.herbrand.jdbc.value.JavaValues;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.storage.value.Value;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.util.ArrayImpl;
import org.apache.calcite.avatica.util.Cursor;
import org.jspecify.annotations.Nullable;

/** The cursor of a result set, which steps through the rows that a backend gives. */
final class RowCursor implements Cursor {
  private final ArrayValue.ResultSetFactory lister;
  private Iterator<?> rows;
  private @Nullable List<?> row;
  private boolean wasNull;

  RowCursor(Iterator<?> rows, ArrayValue.ResultSetFactory lister) {
    this.lister = lister;
    this.rows = rows;
  }

  @Override
  public List<Accessor> createAccessors(
      List<ColumnMetaData> columns, Calendar calendar, ArrayImpl.Factory arrays) {
    JavaValues.ClientSettings settings =
        new JavaValues.ClientSettings(calendar.getTimeZone(), lister);
    List<Accessor> accessors = new ArrayList<>();
    for (ColumnMetaData column : columns) {
      accessors.add(new ColumnAccessor(this, column, settings));
    }
    return accessors;
  }

  @Override
  public boolean next() throws SQLException {
    row = null;
    try {
      if (rows.hasNext()) {
        row = (List<?>) rows.next();
      }
    } catch (RuntimeException e) {
      throw SqlErrors.translate(e);
    }
    return row != null;
  }

  boolean hasNext() throws SQLException {
    return SqlErrors.unwrapping(rows::hasNext);
  }

  Value read(int ordinal) throws SQLException {
    if (row == null) {
      throw SqlErrors.of(
          SqlErrors.NO_CURRENT_ROW,
          "there is no current row\nhint: read a row after next() returns true");
    }
    Value value = (Value) row.get(ordinal);
    wasNull = value instanceof Value.Null;
    return value;
  }

  @Override
  public boolean wasNull() {
    return wasNull;
  }

  @Override
  public void close() {
    if (rows instanceof OpenRows open) {
      open.close();
    }
    rows = Collections.emptyIterator();
    row = null;
  }
}
