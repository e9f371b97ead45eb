package io.herbrand.sql.statement.ddl;

import io.herbrand.connectors.csv.CsvLoad;
import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.CatalogStorage;
import io.herbrand.sql.catalog.DropSet;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.Schema;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.catalog.TableKey;
import io.herbrand.sql.catalog.TableKey.Kind;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.statement.BatchedWrite;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.SelectCommand;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.statement.write.AssignedValues;
import io.herbrand.sql.statement.write.CopyCommand;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.TableDelta.Counted;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.sql.table.kinds.TableKinds;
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
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;

/** Runs CREATE TABLE in its four forms: with columns, shared, from a file and from a query. */
public record TableCommands(NameResolver names) {
  public WriteOutcome create(Statement.CreateTable create, StatementRun run) {
    return create(
        create.name(),
        create.existing(),
        run,
        name -> new Counted(TableKinds.stored(define(name, create), run.catalog()), 0));
  }

  public WriteOutcome createShared(Statement.CreateSharedTable create, StatementRun run) {
    Statement.CreateTable table = create.table();
    return create(
        table.name(),
        table.existing(),
        run,
        name ->
            new Counted(new SharedTableCommand(names).create(define(name, table), create, run), 0));
  }

  public WriteOutcome createFromFile(Statement.CreateTableFromFile create, StatementRun run) {
    Path file = names.path(create.file());
    CsvOptions options = new CopyCommand(names).options(create.options());
    CatalogStorage storage = run.catalog().storage();
    Supplier<Table> load =
        () ->
            new CsvLoad(file, options, storage.dictionary(), run.context())
                .infer(storage.segments());
    return create(
        create.name(),
        create.existing(),
        run,
        name -> {
          Table rows = names.at(create.file(), load);
          return new Counted(TableKinds.stored(name, rows), rows.rows().size());
        });
  }

  public Command createAs(Statement.CreateTableAs create, Catalog catalog) {
    SelectCommand select = new SelectCommand(create.query(), names.source(), catalog);
    List<Column> columns =
        names.renamed(select.columns(), create.columns()).stream()
            .map(column -> new Column(column.name(), column.type(), true))
            .toList();
    Function<StatementRun, WriteOutcome> action =
        run ->
            create(
                create.name(),
                create.existing(),
                run,
                name -> filled(TableDefinition.of(name, columns), select, create.withData(), run));
    return new Command.Write(
        "CREATE TABLE", select.inputs(), null, action, BatchedWrite.repeating(action));
  }

  private static TableDelta filled(
      TableDefinition definition, SelectCommand select, boolean withData, StatementRun run) {
    List<Integer> all = IntStream.range(0, definition.columns().size()).boxed().toList();
    TableWriter writer = TableKinds.stored(definition, run.catalog()).writer(all, run.access());
    select.copyTo(writer, withData, run);
    return writer.finish();
  }

  /** {@code build} makes the table, which no catalog holds yet, and writes its first rows. */
  private WriteOutcome create(
      SqlIdentifier identifier,
      Statement.Existing existing,
      StatementRun run,
      Function<QualifiedName, TableDelta> build) {
    Catalog catalog = run.catalog();
    QualifiedName name = names.tableName(identifier);
    CatalogEntry old = catalog.find(name).orElse(null);
    if (old != null && existing == Statement.Existing.KEEP) {
      return new WriteOutcome(run.draft(), 0);
    }
    boolean replaces =
        existing == Statement.Existing.REPLACE && old != null && old.maker().isEmpty();
    return names.at(identifier, () -> add(name, replaces, build, run.draft()));
  }

  /** The name is checked first, as building the table may take long. */
  private static WriteOutcome add(
      QualifiedName name,
      boolean replaces,
      Function<QualifiedName, TableDelta> build,
      Draft draft) {
    Catalog catalog = draft.catalog();
    if (replaces) {
      catalog.findSchema(name.schema()).ifPresent(Schema::checkMayCreate);
    } else {
      catalog.edit().checkFree(name);
    }
    TableDelta made = build.apply(name);
    UnaryOperator<Catalog> add = before -> before.edit().withNewTable(made.after());
    Catalog after =
        replaces
            ? catalog.edit().replacing(DropSet.ofEntries(catalog, List.of(name)), add)
            : add.apply(catalog);
    return new WriteOutcome(draft.with(after), made.rowCount());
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
    List<TableKey> keys = new ArrayList<>();
    for (Statement.Key key : create.keys()) {
      List<Integer> positions = names.columns(key.columns(), columns);
      if (key.primary()) {
        if (keys.stream().anyMatch(TableKey::isPrimary)) {
          throw names
              .error(
                  key.columns().get(0), ErrorCode.INVALID_STATEMENT, "a table has one PRIMARY KEY")
              .withHint("for a key of several columns, write PRIMARY KEY (a, b)");
        }
        for (int position : positions) {
          Column column = columns.get(position);
          columns.set(position, new Column(column.name(), column.type(), false));
        }
      }
      keys.add(new TableKey(key.primary() ? Kind.PRIMARY_KEY : Kind.UNIQUE, "", positions));
    }
    return TableDefinition.of(name, columns, defaults(create, columns), keys);
  }

  /** The defaults as text, once each is known to give a value of its column's type. */
  private Map<Integer, String> defaults(Statement.CreateTable create, List<Column> columns) {
    Map<Integer, String> defaults = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      Statement.Default given = create.columns().get(i).defaultValue();
      if (given != null) {
        new AssignedValues(names.source()).expression(given.expression(), columns.get(i));
        defaults.put(i, given.text());
      }
    }
    return defaults;
  }
}
