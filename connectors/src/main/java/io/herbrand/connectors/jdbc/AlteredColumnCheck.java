package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type.Kind;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Keeps a column that was altered at the source from being read as what it used to be. */
record AlteredColumnCheck(
    SourceMetadata metadata, SourceRelation origin, List<SourceColumn> known) {
  /** The result does not tell what a column is that the query converts. */
  void beforeQuery(SourceCall call) throws SQLException {
    List<SourceColumn> converted = known.stream().filter(metadata.vendor()::converts).toList();
    if (converted.isEmpty()) {
      return;
    }
    List<SourceColumn> found = metadata.declared(origin, converted, call);
    for (int i = 0; i < converted.size(); i++) {
      if (!shown(converted.get(i)).equals(shown(found.get(i)))) {
        throw changed(converted.get(i), found.get(i));
      }
    }
  }

  /** The columns as they are to be read from a result. */
  List<SourceColumn> of(List<SourceColumn> found) {
    List<SourceColumn> current = new ArrayList<>();
    for (int i = 0; i < known.size(); i++) {
      current.add(current(known.get(i), found.get(i)));
    }
    return current;
  }

  private SourceColumn current(SourceColumn was, SourceColumn now) {
    Kind kind = was.type().kind();
    if (metadata.vendor().converts(was)
        || (kind == Kind.UUID && now.type().kind() == Kind.VARCHAR)) {
      return was;
    } else if (!shown(was).equals(shown(now))) {
      throw changed(was, now);
    }
    // The result knows best whether a text is padded, or is the label of an enum.
    return kind == Kind.VARCHAR ? was.as(now.form()) : was;
  }

  private HerbrandException changed(SourceColumn was, SourceColumn now) {
    return new HerbrandException(
            ErrorCode.TYPE_MISMATCH,
            "column %s of %s has changed from %s to %s"
                .formatted(was.name(), origin.name(), shown(was), shown(now)))
        .withHint("attach " + metadata.vendor().login + " again");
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
