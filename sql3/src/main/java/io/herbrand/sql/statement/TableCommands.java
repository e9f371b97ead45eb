package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Entry;
import io.herbrand.sql.catalog.Store;
import io.herbrand.sql.catalog.UniqueKey;
import io.herbrand.sql.parse.Parser;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.validate.Analyzer;
import io.herbrand.storage.csv.Csv;
import io.herbrand.storage.csv.CsvOptions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;

/** CREATE TABLE, DROP TABLE and COPY. */
final class TableCommands {
  private final SourceText source;
  private final Names names;

  TableCommands(SourceText source) {
    this.source = source;
    this.names = new Names(source);
  }

  Store.Change create(Statement.CreateTable create, Execution execution) {
    return create(create.name(), create.ifNotExists(), execution, name -> define(name, create));
  }

  Store.Change createFromFile(Statement.CreateTableFromFile create, Execution execution) {
    Path file = names.path(create.file());
    CsvOptions options = options(create.options());
    Supplier<Table> load =
        () -> Csv.loadInferred(file, options, execution.dictionary(), execution.cancellation());
    return create(
        create.name(),
        create.ifNotExists(),
        execution,
        name -> new Entry.Stored(name, names.at(create.file(), load), List.of()));
  }

  Store.Change drop(Statement.DropTable drop, Execution execution) {
    Catalog catalog = execution.catalog();
    for (SqlIdentifier identifier : drop.names()) {
      String name = Analyzer.tableName(identifier, source);
      Catalog before = catalog;
      if (!drop.ifExists() || before.find(name).isPresent()) {
        catalog = names.at(identifier, () -> before.withoutTable(name));
      }
    }
    return new Store.Change(catalog, 0);
  }

  Store.Change copy(Statement.Copy copy, Execution execution) {
    Entry.Stored target = names.table(copy.table(), execution.catalog());
    List<Integer> columns = names.columns(copy.columns(), target.columns());
    Path file = names.path(copy.file());
    CsvOptions options = options(copy.options());
    Dictionary dictionary = execution.dictionary();
    Cancellation cancellation = execution.cancellation();
    Supplier<Table> load =
        () -> Csv.load(file, options, target.table(), columns, dictionary, cancellation);
    return grow(target, names.at(copy.file(), load), execution);
  }

  /** The change that puts a longer version in a table's place, if its constraints allow that. */
  static Store.Change grow(Entry.Stored target, Table grown, Execution execution) {
    Entry.Stored checked = target.grownTo(grown, execution.dictionary(), execution.cancellation());
    return new Store.Change(
        execution.catalog().withRows(checked), grown.rows().size() - target.table().rows().size());
  }

  private Store.Change create(
      SqlIdentifier identifier,
      boolean ifNotExists,
      Execution execution,
      Function<String, Entry.Stored> build) {
    Catalog catalog = execution.catalog();
    String name = Analyzer.tableName(identifier, source);
    if (ifNotExists && catalog.find(name).isPresent()) {
      return new Store.Change(catalog, 0);
    }
    return names.at(
        identifier,
        () -> {
          catalog.checkFree(name);
          Entry.Stored table = build.apply(name);
          return new Store.Change(catalog.withNewTable(table), table.table().rows().size());
        });
  }

  private Entry.Stored define(String name, Statement.CreateTable create) {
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
    return new Entry.Stored(name, Table.empty(columns), keys);
  }

  private CsvOptions options(List<Statement.CopyOption> written) {
    CsvOptions options = CsvOptions.defaults();
    for (Statement.CopyOption option : written) {
      CsvOptions before = options;
      options = names.at(option.name(), () -> with(before, option));
    }
    return options;
  }

  private static CsvOptions with(CsvOptions options, Statement.CopyOption option) {
    String name = option.name().getSimple();
    SqlNode value = option.value();
    if (value == null) {
      return name.equals("csv") ? options.with("format", name) : options.with(name, null);
    }
    if (value instanceof SqlNodeList) {
      throw SourceText.notSupported("the option " + name + " with a list of columns");
    }
    return options.with(
        name, value instanceof SqlIdentifier word ? word.getSimple() : Parser.stringValue(value));
  }
}
