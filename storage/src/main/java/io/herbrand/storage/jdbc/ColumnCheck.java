package io.herbrand.storage.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.jdbc.SourceColumn.Form;
import io.herbrand.storage.value.Type.Kind;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Keeps a column that was altered at the source from being read as what it used to be. */
record ColumnCheck(Tables tables, Origin origin, List<SourceColumn> known) {
  /** A float may be selected as a double, and then the result does not tell what it is. */
  void beforeQuery(Call call) throws SQLException {
    List<SourceColumn> floats = known.stream().filter(each -> each.form() == Form.SINGLE).toList();
    if (floats.isEmpty()) {
      return;
    }
    List<SourceColumn> found = tables.declared(origin, floats, call);
    for (int i = 0; i < floats.size(); i++) {
      if (found.get(i).form() != Form.SINGLE) {
        throw changed(floats.get(i), found.get(i));
      }
    }
  }

  /** The columns as they are to be read from the result. */
  List<SourceColumn> of(ResultSet result) throws SQLException {
    List<SourceColumn> found = tables.columns(result);
    List<SourceColumn> current = new ArrayList<>();
    for (int i = 0; i < known.size(); i++) {
      current.add(current(known.get(i), found.get(i)));
    }
    return current;
  }

  private SourceColumn current(SourceColumn was, SourceColumn now) {
    Kind kind = was.type().kind();
    if (was.form() == Form.SINGLE || (kind == Kind.UUID && now.type().kind() == Kind.VARCHAR)) {
      return was;
    } else if (!shown(was).equals(shown(now))) {
      throw changed(was, now);
    }
    // Only the padding tells CHAR from VARCHAR, and that the result knows best.
    return kind == Kind.VARCHAR ? Vendor.retyped(was, was.type(), now.form()) : was;
  }

  private HerbrandException changed(SourceColumn was, SourceColumn now) {
    return new HerbrandException(
            ErrorCode.TYPE_MISMATCH,
            "column %s of %s has changed from %s to %s"
                .formatted(was.name(), origin.name(), shown(was), shown(now)))
        .withHint("attach " + tables.vendor().login + " again");
  }

  /** The type, with what else decides how a value is read. */
  private static String shown(SourceColumn column) {
    return switch (column.form()) {
      case SINGLE -> "REAL";
      case BITS -> "BIT as " + column.type();
      case PLAIN, PADDED, OPAQUE -> column.type().toString();
    };
  }
}
