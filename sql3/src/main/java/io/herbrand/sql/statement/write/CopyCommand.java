package io.herbrand.sql.statement.write;

import io.herbrand.connectors.csv.CsvLoad;
import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.connectors.csv.CsvWriter;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.SelectCommand;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.table.TableOperation;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Value;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;

/** Checks and runs COPY, from a CSV file into a table and from a query to a file. */
public record CopyCommand(NameResolver names) {
  /** The table is looked up when the statement runs, as a script may prepare it before that. */
  public Command from(Statement.CopyFrom copy) {
    return new Command.Write("COPY", names.tableName(copy.table()), run -> load(copy, run));
  }

  private WriteOutcome load(Statement.CopyFrom copy, StatementRun run) {
    TableSource table = names.table(copy.table(), TableOperation.COPY, run.catalog());
    List<Integer> columns = names.columns(copy.columns(), table.columns());
    Path file = names.path(copy.file());
    CsvOptions options = options(copy.options());
    boolean listed = !copy.columns().isEmpty();
    TableWriter writer = table.writer(columns, run.access());
    AssignedValues.fill(writer, AssignedValues.defaults(table.definition(), columns), run);
    writer.load(
        (into, targets, words) ->
            names.at(
                copy.file(),
                () ->
                    new CsvLoad(file, options, words, run.context())
                        .appendTo(into, targets, listed)),
        columns);
    return run.finish(writer);
  }

  public Command to(Statement.CopyTo copy, Catalog catalog) {
    SelectCommand select = new SelectCommand(copy.query(), names.source(), catalog);
    Path file = names.path(copy.file());
    CsvOptions options = options(copy.options());
    List<Column> columns = select.columns();
    return new Command.Export(
        select.inputs(),
        run -> {
          Iterator<List<Value>> rows = select.run(run, Long.MAX_VALUE);
          return names.at(
              copy.file(), () -> new CsvWriter(options, columns).write(file, rows, run.context()));
        });
  }

  public CsvOptions options(List<Statement.CopyOption> written) {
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
