package io.herbrand.jdbc.backend;

import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.TableInfo;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The answer to a metadata call, filled in by column name. What is not set is NULL. */
final class Listing {
  private final List<ResultColumn> columns = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<List<Value>> rows = new ArrayList<>();

  /** Starts with the columns that name a table. */
  static Listing ofTables() {
    return new Listing().text("TABLE_CAT", "TABLE_SCHEM", "TABLE_NAME");
  }

  Listing text(String... names) {
    return add(Type.Kind.VARCHAR, names);
  }

  Listing integer(String... names) {
    return add(Type.Kind.INTEGER, names);
  }

  Listing bigint(String... names) {
    return add(Type.Kind.BIGINT, names);
  }

  Listing smallint(String... names) {
    return add(Type.Kind.SMALLINT, names);
  }

  Listing bool(String... names) {
    return add(Type.Kind.BOOLEAN, names);
  }

  private Listing add(Type.Kind kind, String... names) {
    for (String name : names) {
      positions.put(name, columns.size());
      columns.add(new ResultColumn(name, Type.of(kind), true));
    }
    return this;
  }

  /** Starts a row, which the calls of {@code set} that follow fill in. */
  Listing row() {
    rows.add(new ArrayList<>(Collections.nCopies(columns.size(), Value.NULL)));
    return this;
  }

  Listing row(TableInfo table) {
    return row().set("TABLE_SCHEM", table.schema()).set("TABLE_NAME", table.name());
  }

  Listing set(String column, String text) {
    return set(column, new Value.Text(text));
  }

  Listing set(String column, int number) {
    return set(column, new Value.Int(number));
  }

  Listing set(String column, boolean truth) {
    return set(column, new Value.Bool(truth));
  }

  private Listing set(String column, Value value) {
    rows.get(rows.size() - 1).set(Objects.requireNonNull(positions.get(column), column), value);
    return this;
  }

  List<ResultColumn> columns() {
    return columns;
  }

  List<List<Value>> rows() {
    return rows;
  }
}
