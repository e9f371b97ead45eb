package io.herbrand.connectors.jdbc;

import io.herbrand.storage.value.Dictionary;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads known columns of another database's table, as the driver's part of a {@link SourceCall}.
 */
record SourceRead(
    Vendor vendor, SourceRelation origin, List<SourceColumn> columns, List<SourceFilter> filters) {
  void run(
      SourceCall call,
      Connection connection,
      Supplier<Dictionary> dictionaries,
      BatchConsumer reader)
      throws SQLException {
    SourceMetadata metadata = new SourceMetadata(vendor, connection);
    AlteredColumnCheck check = new AlteredColumnCheck(metadata, origin, columns);
    check.beforeQuery(call);
    SourceQuery selection = SourceQuery.of(metadata, origin, columns, filters);
    try (SourceRows rows = vendor.select(selection, metadata, call)) {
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
