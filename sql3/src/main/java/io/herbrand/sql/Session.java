package io.herbrand.sql;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Entry;
import io.herbrand.sql.catalog.Store;
import io.herbrand.sql.catalog.StoredTable;
import io.herbrand.sql.catalog.UniqueKey;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.storage.limit.Cancellation;
import java.util.List;
import java.util.Optional;

/** One client's way into a database. It is thread-safe, and each statement commits on its own. */
public final class Session {
  private final Store store;
  private final Options options;

  Session(Store store, Options options) {
    this.store = store;
    this.options = options;
  }

  /** Parses and checks one statement. It evaluates nothing and changes nothing. */
  public Prepared prepare(SqlText statement) {
    SourceText source = new SourceText(statement.text(), statement.source(), statement.firstLine());
    return PreparedCommand.prepare(source, store, options);
  }

  /** Runs one statement that has no parameters, with no limit on its time or rows. */
  public Result execute(String statement) {
    return prepare(SqlText.of(statement)).execute(List.of(), new Cancellation(), Prepared.ALL_ROWS);
  }

  /** The names of the schemas as they are now, in order. */
  public List<String> schemas() {
    return store.snapshot().schemas();
  }

  /** The tables, views and derived predicates as they are now, ordered by schema and name. */
  public List<TableInfo> tables() {
    return store.snapshot().entries().stream()
        .filter(Session::isListed)
        .map(Session::describe)
        .toList();
  }

  /** Where a program guesses nothing, the schemas of the answer sets would only repeat it. */
  private static boolean isListed(Entry entry) {
    return !(entry instanceof Entry.Derived derived)
        || entry.name().schema().equals(Catalog.SCHEMA)
        || !derived.program().compiled().guessed().isEmpty();
  }

  private static TableInfo describe(Entry entry) {
    String schema = entry.name().schema();
    String name = entry.name().name();
    List<ResultColumn> columns =
        entry.columns().stream()
            .map(column -> ResultColumn.of(column, Optional.of(entry.name())))
            .toList();
    if (entry instanceof Entry.Derived derived) {
      String program = derived.program().name();
      return new TableInfo(schema, name, TableInfo.Kind.PREDICATE, columns, List.of(), program);
    }
    if (!(entry instanceof StoredTable table)) {
      return new TableInfo(schema, name, TableInfo.Kind.VIEW, columns, List.of(), "");
    }
    List<String> primaryKey =
        table.keys().stream()
            .filter(UniqueKey::isPrimary)
            .flatMap(key -> key.columns().stream())
            .map(position -> columns.get(position).name())
            .toList();
    return new TableInfo(schema, name, TableInfo.Kind.TABLE, columns, primaryKey, "");
  }
}
