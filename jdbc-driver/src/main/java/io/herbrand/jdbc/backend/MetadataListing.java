package io.herbrand.jdbc.backend;

import io.herbrand.sql.Result;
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
final class MetadataListing {
  private final List<ResultColumn> columns = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<List<Value>> rows = new ArrayList<>();

  /** Starts with the columns that name a table. */
  static MetadataListing ofTables() {
    return new MetadataListing().text("TABLE_CAT", "TABLE_SCHEM", "TABLE_NAME");
  }

  MetadataListing text(String... names) {
    return add(Type.Kind.VARCHAR, names);
  }

  MetadataListing integer(String... names) {
    return add(Type.Kind.INTEGER, names);
  }

  MetadataListing bigint(String... names) {
    return add(Type.Kind.BIGINT, names);
  }

  MetadataListing smallint(String... names) {
    return add(Type.Kind.SMALLINT, names);
  }

  MetadataListing bool(String... names) {
    return add(Type.Kind.BOOLEAN, names);
  }

  private MetadataListing add(Type.Kind kind, String... names) {
    for (String name : names) {
      positions.put(name, columns.size());
      columns.add(new ResultColumn(name, Type.of(kind), true));
    }
    return this;
  }

  /** Starts a row, which the calls of {@code set} that follow fill in. */
  MetadataListing row() {
    rows.add(new ArrayList<>(Collections.nCopies(columns.size(), Value.NULL)));
    return this;
  }

  MetadataListing row(TableInfo table) {
    return row().set("TABLE_SCHEM", table.schema()).set("TABLE_NAME", table.name());
  }

  MetadataListing set(String column, String text) {
    return set(column, new Value.Text(text));
  }

  MetadataListing set(String column, int number) {
    return set(column, new Value.Int(number));
  }

  MetadataListing set(String column, boolean truth) {
    return set(column, new Value.Bool(truth));
  }

  private MetadataListing set(String column, Value value) {
    rows.get(rows.size() - 1).set(Objects.requireNonNull(positions.get(column), column), value);
    return this;
  }

  Result.Rows result() {
    return new Result.Rows(columns, rows.iterator());
  }
}
