package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type.Kind;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads known columns of another database's table, as the driver's part of a {@link SourceCall}. It
 * keeps a column that was altered at the source from being read as what it used to be.
 */
record SourceRead(SourceRelation origin, List<SourceColumn> columns, List<SourceFilter> filters) {
  void run(SourceSession session, Supplier<Dictionary> dictionaries, BatchConsumer reader)
      throws SQLException {
    Vendor vendor = session.vendor();
    checkConverted(session);
    try (SourceRows rows =
        vendor.select(SourceQuery.of(session, origin, columns, filters), session)) {
      List<SourceColumn> current = new ArrayList<>();
      for (int i = 0; i < columns.size(); i++) {
        current.add(current(columns.get(i), rows.columns().get(i), vendor));
      }
      new ResultStream(session, current, dictionaries).run(rows, reader);
    }
  }

  /** The result does not tell what a column is that the query converts. */
  private void checkConverted(SourceSession session) throws SQLException {
    List<SourceColumn> converted = columns.stream().filter(session.vendor()::converts).toList();
    if (!converted.isEmpty()) {
      List<SourceColumn> found =
          session.describe(session.names(converted, SourceColumn::name), origin);
      for (int i = 0; i < converted.size(); i++) {
        checkUnaltered(converted.get(i), found.get(i), session.vendor());
      }
    }
  }

  /** A column as it is to be read from a result. */
  private SourceColumn current(SourceColumn was, SourceColumn now, Vendor vendor) {
    Kind kind = was.type().kind();
    if (vendor.converts(was) || (kind == Kind.UUID && now.type().kind() == Kind.VARCHAR)) {
      return was;
    }
    checkUnaltered(was, now, vendor);
    // The result knows best whether a text is padded, or is the label of an enum.
    return kind == Kind.VARCHAR ? was.as(now.form()) : was;
  }

  private void checkUnaltered(SourceColumn was, SourceColumn now, Vendor vendor) {
    if (!shown(was).equals(shown(now))) {
      throw new HerbrandException(
              ErrorCode.TYPE_MISMATCH,
              "column %s of %s has changed from %s to %s"
                  .formatted(was.name(), origin.name(), shown(was), shown(now)))
          .withHint("attach " + vendor.login + " again");
    }
  }

  /** The type, with what else decides how a value is read. */
  private static String shown(SourceColumn column) {
    return switch (column.form()) {
      case SINGLE -> "REAL";
      case BITS -> "BIT as " + column.type();
      case PLAIN, PADDED, ENUM, OPAQUE -> column.type().toString();
    };
  }
}
