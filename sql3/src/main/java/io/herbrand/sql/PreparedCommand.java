package io.herbrand.sql;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Store;
import io.herbrand.sql.parse.Parser;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.Execution;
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
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A parsed statement. It is checked again whenever a definition in the catalog has changed. */
final class PreparedCommand implements Prepared {
  private final SourceText source;
  private final Statement statement;
  private final int parameterCount;
  private final Store store;
  private final Options options;
  private volatile Checked checked;

  private record Checked(Command command, long definitionVersion) {}

  private PreparedCommand(SourceText source, Store store, Options options) {
    Parser.Parsed parsed = Parser.parse(source);
    this.source = source;
    this.statement = parsed.statement();
    this.parameterCount = parsed.parameterCount();
    this.store = store;
    this.options = options;
    this.checked = check(store.snapshot());
  }

  static Prepared prepare(SourceText source, Store store, Options options) {
    return guarded(source, () -> new PreparedCommand(source, store, options));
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
    return guarded(source, () -> run(parameters, cancellation, maxRows));
  }

  private Result run(List<Value> parameters, Cancellation cancellation, long maxRows) {
    if (parameters.size() != parameterCount) {
      throw new HerbrandException(
          ErrorCode.INVALID_ARGUMENT,
          "the statement has %d parameters, but %d values were given"
              .formatted(parameterCount, parameters.size()));
    }
    cancellation.check();
    Function<Catalog, Execution> on =
        catalog ->
            new Execution(
                catalog,
                store.dictionary(),
                store.cache(),
                parameters,
                options.threads(),
                options.memoryBytes(),
                cancellation);
    if (checked.command() instanceof Command.Write write) {
      long rowCount =
          store.write(
              cancellation,
              catalog -> ((Command.Write) commandFor(catalog)).action().apply(on.apply(catalog)));
      return new Result.Update(write.name(), rowCount);
    }
    Catalog snapshot = store.snapshot();
    Command command = commandFor(snapshot);
    if (command instanceof Command.Export export) {
      return new Result.Update("COPY", export.action().applyAsLong(on.apply(snapshot)));
    }
    Command.Read read = (Command.Read) command;
    return new Result.Rows(columnsOf(read), read.run(on.apply(snapshot), maxRows));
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

  /** Nothing but a {@link HerbrandException} with a place leaves a statement. */
  private static <T> T guarded(SourceText source, Supplier<T> work) {
    try {
      return work.get();
    } catch (HerbrandException e) {
      throw e.at(source.start());
    } catch (StackOverflowError e) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "the statement is nested too deeply")
          .withHint("put long lists into a table, or split the statement")
          .at(source.start());
    } catch (OutOfMemoryError e) {
      throw new HerbrandException(ErrorCode.OUT_OF_MEMORY, "Java has run out of memory")
          .withHint("give it more with -Xmx")
          .at(source.start());
    } catch (RuntimeException | AssertionError e) {
      HerbrandException bug =
          new HerbrandException(ErrorCode.INTERNAL, "internal error: " + e)
              .withHint("this is a fault in Herbrand; the database is unchanged")
              .at(source.start());
      bug.initCause(e);
      throw bug;
    }
  }
}
