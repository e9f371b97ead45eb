package io.herbrand.sql;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Store;
import io.herbrand.sql.parse.Parser;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.shared.SharedReads;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.Execution;
import io.herbrand.sql.transaction.Transactions;
import io.herbrand.sql.type.Types;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A parsed statement. It is checked again whenever a definition in the catalog has changed. */
final class PreparedCommand implements Prepared {
  private final SourceText source;
  private final Statement statement;
  private final int parameterCount;
  private final Transactions transactions;
  private final Options options;
  private volatile Checked checked;

  private record Checked(Command command, long definitionVersion) {}

  PreparedCommand(
      SourceText source, Parser.Parsed parsed, Transactions transactions, Options options) {
    this.source = source;
    this.statement = parsed.statement();
    this.parameterCount = parsed.parameterCount();
    this.transactions = transactions;
    this.options = options;
    this.checked = check(transactions.visible());
  }

  @Override
  public boolean isQuery() {
    return checked.command() instanceof Command.Read;
  }

  @Override
  public List<ResultColumn> columns() {
    return checked.command() instanceof Command.Read read ? columnsOf(read) : List.of();
  }

  /** A parameter in a clause that has no effect has no type of its own, and any value will do. */
  @Override
  public List<Type> parameterTypes() {
    Map<Integer, Type> known = checked.command().parameters();
    return IntStream.range(0, parameterCount)
        .mapToObj(i -> known.getOrDefault(i, Types.TEXT))
        .toList();
  }

  @Override
  public Result execute(List<Value> parameters, Cancellation cancellation, long maxRows) {
    return Failures.guarded(source, () -> run(parameters, cancellation, maxRows));
  }

  @Override
  public long[] executeBatch(List<List<Value>> entries, Cancellation cancellation) {
    if (entries.isEmpty() || !(checked.command() instanceof Command.Write)) {
      return Prepared.super.executeBatch(entries, cancellation);
    }
    return Failures.guarded(source, () -> runBatch(entries, cancellation));
  }

  private Result run(List<Value> parameters, Cancellation cancellation, long maxRows) {
    checkCount(parameters);
    cancellation.check();
    if (checked.command() instanceof Command.Write write) {
      long rowCount =
          write(
              cancellation,
              catalog ->
                  writeFor(catalog).action().apply(execution(catalog, parameters, cancellation)));
      return new Result.Update(write.name(), rowCount);
    }
    Catalog snapshot = transactions.read(catalog -> commandFor(catalog).reads());
    Command command = commandFor(snapshot);
    Execution execution = execution(snapshot, parameters, cancellation);
    if (command instanceof Command.Export export) {
      transactions.checkMayChange();
      return new Result.Update("COPY", export.action().applyAsLong(execution));
    }
    Command.Read read = (Command.Read) command;
    return new Result.Rows(columnsOf(read), read.run(execution, maxRows), read.isProof());
  }

  private long[] runBatch(List<List<Value>> entries, Cancellation cancellation) {
    entries.forEach(this::checkCount);
    long[] counts = new long[entries.size()];
    write(
        cancellation,
        catalog -> {
          Execution execution = execution(catalog, List.of(), cancellation);
          return new Store.Change(writeFor(catalog).batch().apply(execution, entries, counts), 0);
        });
    return counts;
  }

  private long write(Cancellation cancellation, Function<Catalog, Store.Change> write) {
    if (((Command.Write) checked.command()).shared()) {
      Catalog catalog = transactions.writeOutside();
      if (writeFor(catalog).shared()) {
        return write.apply(catalog).rowCount();
      }
    }
    return transactions.write(cancellation, write);
  }

  private void checkCount(List<Value> parameters) {
    if (parameters.size() != parameterCount) {
      throw new HerbrandException(
          ErrorCode.INVALID_ARGUMENT,
          "the statement has %d parameters, but %d values were given"
              .formatted(parameterCount, parameters.size()));
    }
  }

  private Execution execution(Catalog catalog, List<Value> parameters, Cancellation cancellation) {
    return new Execution(
        catalog,
        parameters,
        options.threads(),
        options.memoryBytes(),
        cancellation,
        new SharedReads(transactions.sharedMaps(), cancellation),
        transactions.sources());
  }

  private Command.Write writeFor(Catalog catalog) {
    return (Command.Write) commandFor(catalog);
  }

  private Command commandFor(Catalog catalog) {
    Checked current = checked;
    if (current.definitionVersion() != catalog.definitionVersion()) {
      current = check(catalog);
      checked = current;
    }
    return current.command();
  }

  private Checked check(Catalog catalog) {
    return new Checked(Command.of(statement, source, catalog), catalog.definitionVersion());
  }

  private static List<ResultColumn> columnsOf(Command.Read read) {
    List<Column> columns = read.columns();
    return IntStream.range(0, columns.size())
        .mapToObj(i -> ResultColumn.of(columns.get(i), read.originOf(i)))
        .toList();
  }
}
