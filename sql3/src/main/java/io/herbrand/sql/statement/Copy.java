package io.herbrand.sql.statement;

import io.herbrand.connectors.csv.CsvLoad;
import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.connectors.csv.CsvWriter;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.table.shared.SharedTable;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.transaction.Store;
import io.herbrand.sql.validate.QueryAnalyzer;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;

/** COPY, from a file and to one. */
final class Copy {
  private final StatementText source;
  private final NameResolver names;

  Copy(StatementText source) {
    this.source = source;
    this.names = new NameResolver(source);
  }

  Store.Change from(Statement.CopyFrom copy, StatementRun execution) {
    SharedTable shared = names.shared(copy.table(), execution.catalog()).orElse(null);
    if (shared != null) {
      return intoShared(copy, shared, execution);
    }
    StoredTable target = names.table(copy.table(), execution.catalog());
    List<Integer> columns = names.columns(copy.columns(), target.columns());
    if (columns.containsAll(target.definition().defaults().keySet())) {
      return RowWriter.inserted(
          target,
          load(copy, target.table(), columns, execution.dictionary(), execution),
          execution);
    }
    Table given =
        Table.empty(columns.stream().map(target.columns()::get).toList(), execution.shelf());
    Relation rows =
        load(
                copy,
                given,
                names.columns(List.of(), given.columns()),
                execution.dictionary(),
                execution)
            .rows();
    RowWriter writer =
        new RowWriter(target, RowWriter.defaults(target.definition(), columns), execution);
    for (int row = 0; row < rows.size(); row++) {
      for (int i = 0; i < columns.size(); i++) {
        writer.copy(columns.get(i), rows, i, row);
      }
      writer.endRow();
    }
    return writer.finishInsert();
  }

  private Store.Change intoShared(
      Statement.CopyFrom copy, SharedTable table, StatementRun execution) {
    List<Integer> columns = names.columns(copy.columns(), table.columns());
    Table given = Table.empty(columns.stream().map(table.columns()::get).toList());
    Dictionary words = new Dictionary();
    Relation rows =
        load(copy, given, names.columns(List.of(), given.columns()), words, execution).rows();
    RowSink writer =
        new SharedRowWriter(table, RowWriter.defaults(table.definition(), columns), execution);
    Iterator<List<Value>> values =
        new RowDecoder(rows, IntStream.range(0, columns.size()).toArray(), words);
    while (values.hasNext()) {
      List<Value> row = values.next();
      for (int i = 0; i < row.size(); i++) {
        writer.set(columns.get(i), row.get(i));
      }
      writer.endRow();
    }
    return writer.finishInsert();
  }

  private Table load(
      Statement.CopyFrom copy,
      Table table,
      List<Integer> columns,
      Dictionary words,
      StatementRun execution) {
    Path file = names.path(copy.file());
    CsvOptions written = options(copy.options());
    CsvOptions options = copy.columns().isEmpty() ? written : written.withListedColumns();
    return names.at(
        copy.file(), () -> CsvLoad.load(file, options, table, columns, words, execution.context()));
  }

  Command to(Statement.CopyTo copy, Catalog catalog) {
    Select select = new Select(QueryAnalyzer.analyze(copy.query(), source, catalog), catalog);
    Path file = names.path(copy.file());
    CsvOptions options = options(copy.options());
    List<Column> columns = select.columns();
    return new Command.Export(
        select.parameters(),
        select.zoneCrossings(),
        select.reads(),
        execution -> {
          Iterator<List<Value>> rows = select.run(execution, Long.MAX_VALUE);
          try (CsvWriter writer = new CsvWriter(file, options, columns)) {
            long count = 0;
            for (; rows.hasNext(); count++) {
              execution.context().check();
              writer.row(rows.next());
            }
            writer.finish();
            return count;
          } catch (HerbrandException e) {
            throw e.at(source.locate(copy.file()));
          }
        });
  }

  CsvOptions options(List<Statement.CopyOption> written) {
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
      throw StatementText.notSupported("the option " + name + " with a list of columns");
    }
    return options.with(
        name,
        value instanceof SqlIdentifier word
            ? word.getSimple()
            : StatementParser.stringValue(value));
  }
}
