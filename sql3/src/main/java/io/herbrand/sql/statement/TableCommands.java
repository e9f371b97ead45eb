package io.herbrand.sql.statement;

import io.herbrand.connectors.csv.CsvLoad;
import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.Removal;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.catalog.UniqueKey;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.table.shared.SharedTable;
import io.herbrand.sql.table.shared.SharedTransaction;
import io.herbrand.sql.table.stored.StoredDelta;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.transaction.Store;
import io.herbrand.sql.validate.QueryAnalyzer;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlIdentifier;

/** CREATE TABLE in its four forms, and TRUNCATE. */
final class TableCommands {
  private final StatementText source;
  private final NameResolver names;

  TableCommands(StatementText source) {
    this.source = source;
    this.names = new NameResolver(source);
  }

  Store.Change create(Statement.CreateTable create, StatementRun execution) {
    return create(
        create.name(),
        create.existing(),
        execution,
        name -> StoredTable.empty(define(name, create), execution.shelf()));
  }

  Store.Change createShared(Statement.CreateSharedTable create, StatementRun execution) {
    Statement.CreateTable table = create.table();
    return create(
        table.name(),
        table.existing(),
        execution,
        name -> new SharedTables(source).create(define(name, table), create, execution));
  }

  Store.Change createFromFile(Statement.CreateTableFromFile create, StatementRun execution) {
    Path file = names.path(create.file());
    CsvOptions options = new Copy(source).options(create.options());
    Supplier<Table> load =
        () ->
            CsvLoad.loadInferred(
                file, options, execution.dictionary(), execution.shelf(), execution.context());
    return create(
        create.name(),
        create.existing(),
        execution,
        name -> unconstrained(name, names.at(create.file(), load)));
  }

  Command createAs(Statement.CreateTableAs create, Catalog catalog) {
    Select select = new Select(QueryAnalyzer.analyze(create.query(), source, catalog), catalog);
    List<Column> columns =
        names.renamed(select.columns(), create.columns()).stream()
            .map(column -> new Column(column.name(), column.type(), true))
            .toList();
    return new Command.Write(
        "CREATE TABLE",
        select.parameters(),
        select.zoneCrossings(),
        execution ->
            create(
                create.name(),
                create.existing(),
                execution,
                name -> filled(name, columns, select, create.withData(), execution)));
  }

  Catalog truncate(Statement.Truncate truncate, StatementRun execution) {
    Catalog catalog = execution.catalog();
    for (SqlIdentifier name : truncate.tables()) {
      SharedTable table = names.shared(name, catalog).orElse(null);
      if (table != null) {
        SharedTransaction.of(execution.access()).clear(table.file(), execution.context());
      } else {
        catalog = catalog.withChanged(StoredDelta.truncating(names.table(name, catalog)).after());
      }
    }
    return catalog;
  }

  private static StoredTable filled(
      QualifiedName name,
      List<Column> columns,
      Select select,
      boolean withData,
      StatementRun execution) {
    RowWriter writer =
        new RowWriter(
            unconstrained(name, Table.empty(columns, execution.shelf())), Map.of(), execution);
    return select.copyTo(writer, withData, execution);
  }

  private static StoredTable unconstrained(QualifiedName name, Table rows) {
    return StoredTable.of(TableDefinition.of(name, rows.columns()), rows);
  }

  private Store.Change create(
      SqlIdentifier identifier,
      Statement.Existing existing,
      StatementRun execution,
      Function<QualifiedName, CatalogEntry> build) {
    Catalog catalog = execution.catalog();
    QualifiedName name = QueryAnalyzer.tableName(identifier, source);
    CatalogEntry old = catalog.find(name).orElse(null);
    if (old != null && existing == Statement.Existing.KEEP) {
      return new Store.Change(catalog, 0);
    }
    UnaryOperator<Catalog> add =
        before -> {
          before.edit().checkFree(name);
          return before.edit().withNewTable(build.apply(name));
        };
    Catalog after =
        names.at(
            identifier,
            () ->
                (old instanceof StoredTable || old instanceof SharedTable)
                        && existing == Statement.Existing.REPLACE
                    ? catalog.edit().replacing(Removal.ofEntries(catalog, List.of(name)), add)
                    : add.apply(catalog));
    return new Store.Change(
        after, after.table(name) instanceof StoredTable made ? made.table().rows().size() : 0);
  }

  private TableDefinition define(QualifiedName name, Statement.CreateTable create) {
    List<Column> columns = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Statement.ColumnDefinition column : create.columns()) {
      if (!taken.add(column.name().getSimple())) {
        throw names.namedTwice(column.name());
      }
      columns.add(new Column(column.name().getSimple(), column.type(), column.nullable()));
    }
    List<UniqueKey> keys = new ArrayList<>();
    for (Statement.Key key : create.keys()) {
      List<Integer> positions = names.columns(key.columns(), columns);
      if (key.primary()) {
        if (keys.stream().anyMatch(UniqueKey::isPrimary)) {
          throw source
              .error(
                  key.columns().get(0), ErrorCode.INVALID_STATEMENT, "a table has one PRIMARY KEY")
              .withHint("for a key of several columns, write PRIMARY KEY (a, b)");
        }
        for (int position : positions) {
          Column column = columns.get(position);
          columns.set(position, new Column(column.name(), column.type(), false));
        }
      }
      keys.add(new UniqueKey(key.primary(), positions));
    }
    return TableDefinition.of(name, columns, defaults(create, columns), keys);
  }

  /** The defaults as text, once each is known to give a value of its column's type. */
  private Map<Integer, String> defaults(Statement.CreateTable create, List<Column> columns) {
    Map<Integer, String> defaults = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      Statement.Default given = create.columns().get(i).defaultValue();
      if (given != null) {
        new AssignedValues(source).expression(given.expression(), columns.get(i));
        defaults.put(i, given.text());
      }
    }
    return defaults;
  }
}
