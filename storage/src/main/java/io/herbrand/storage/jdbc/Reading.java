package io.herbrand.storage.jdbc;

import io.herbrand.storage.value.Dictionary;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;

/** Carries out a read of known columns within a call's transaction. */
record Reading(Vendor vendor, Origin origin, List<SourceColumn> columns, List<Filter> filters) {
  void run(Call call, Connection connection, Supplier<Dictionary> dictionaries, Batches reader)
      throws SQLException {
    Tables tables = new Tables(vendor, connection);
    ColumnCheck check = new ColumnCheck(tables, origin, columns);
    check.beforeQuery(call);
    Selection selection = Selection.of(tables, origin, columns, filters);
    try (SourceRows rows = vendor.select(selection, tables, call)) {
      List<SourceColumn> current = check.of(rows.columns());
      call.deliver(
          () -> {
            reader.begin(current);
            return true;
          });
      new Scan(vendor, current, dictionaries).run(call, rows, reader);
    }
  }
}
