package io.herbrand.connectors.jdbc;

import io.herbrand.storage.value.Dictionary;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;

/** Carries out a read of known columns within a call's transaction. */
record SourceRead(
    Vendor vendor, SourceRelation origin, List<SourceColumn> columns, List<SourceFilter> filters) {
  void run(
      SourceCall call,
      Connection connection,
      Supplier<Dictionary> dictionaries,
      BatchConsumer reader)
      throws SQLException {
    SourceMetadata tables = new SourceMetadata(vendor, connection);
    AlteredColumnCheck check = new AlteredColumnCheck(tables, origin, columns);
    check.beforeQuery(call);
    SourceQuery selection = SourceQuery.of(tables, origin, columns, filters);
    try (SourceRows rows = vendor.select(selection, tables, call)) {
      List<SourceColumn> current = check.of(rows.columns());
      call.deliver(
          () -> {
            reader.begin(current);
            return true;
          });
      new ResultStream(vendor, current, dictionaries).run(call, rows, reader);
    }
  }
}
