package io.herbrand.sql;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.statement.BatchedWrite;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.statement.prepare.CheckedForms;
import io.herbrand.sql.statement.prepare.InstantParameters;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.Participants;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.sql.transaction.SessionTransactions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A prepared query or write. It runs its {@link Command} within the session's transaction, and has
 * it checked again whenever a definition in the catalog has changed.
 */
final class PreparedCommand implements Prepared {
  private final StatementText source;
  private final StatementParser.Parsed parsed;
  private final SessionTransactions transactions;
  private final SessionOptions options;
  private volatile CheckedForms forms;

  PreparedCommand(
      StatementText source,
      StatementParser.Parsed parsed,
      SessionTransactions transactions,
      SessionOptions options) {
    this.source = source;
    this.parsed = parsed;
    this.transactions = transactions;
    this.options = options;
    this.forms = new CheckedForms(parsed, source, transactions.visible());
  }

  @Override
  public boolean isQuery() {
    return parsed.statement().effect() == Statement.Effect.QUERY;
  }

  private boolean isWrite() {
    return parsed.statement().effect() == Statement.Effect.WRITE;
  }

  @Override
  public int parameterCount() {
    return parsed.parameterCount();
  }

  @Override
  public StatementDescription describe(List<Type> boundTypes) {
    checkCount(boundTypes);
    return StatementErrors.guarded(
        source,
        () -> {
          Catalog catalog = transactions.visible();
          Command command = formsFor(catalog).commandIfDecided(boundTypes, catalog);
          Map<Integer, Type> known = command == null ? Map.of() : command.inputs().parameters();
          InstantParameters instants =
              command == null
                  ? InstantParameters.NONE
                  : formsFor(catalog).instantsAmong(boundTypes, catalog);
          return new StatementDescription(
              command instanceof Command.Read read ? columnsOf(read) : List.of(),
              IntStream.range(0, parameterCount())
                  .mapToObj(i -> known.getOrDefault(i, BoundValue.UNTYPED))
                  .toList(),
              instants.indexes(),
              instants.fit());
        });
  }

  @Override
  public Result execute(List<BoundValue> parameters, RunContext context, long maxRows) {
    return StatementErrors.guarded(source, () -> run(parameters, context, maxRows));
  }

  @Override
  public long[] executeBatch(List<List<BoundValue>> entries, RunContext context) {
    if (entries.isEmpty() || !isWrite()) {
      return Prepared.super.executeBatch(entries, context);
    }
    return StatementErrors.guarded(source, () -> runBatch(entries, context));
  }

  private Result run(List<BoundValue> parameters, RunContext context, long maxRows) {
    checkCount(parameters);
    checkWithin(context, parameters);
    if (isWrite()) {
      String name = writeFor(parameters, transactions.visible()).name();
      Function<StatementRun, WriteOutcome> work =
          run -> writeFor(parameters, run.catalog()).action().apply(run);
      return new Result.Update(name, write(parameters, context, /* isBatch= */ false, work));
    }
    Catalog snapshot =
        transactions.read(catalog -> commandFor(parameters, catalog).inputs().reads());
    Command command = commandFor(parameters, snapshot);
    return transactions.withParticipants(
        participants -> {
          StatementRun run = startRun(Draft.of(snapshot), participants, parameters, context);
          return Polling.under(context, () -> read(command, run, maxRows));
        });
  }

  /** Runs a command that changes no table. */
  private Result read(Command command, StatementRun run, long maxRows) {
    if (command instanceof Command.Read read) {
      return new Result.Rows(columnsOf(read), read.run(run, maxRows), read.isProof());
    }
    transactions.checkMayChange();
    return new Result.Update("COPY", ((Command.Export) command).action().applyAsLong(run));
  }

  private long[] runBatch(List<List<BoundValue>> entries, RunContext context) {
    entries.forEach(this::checkCount);
    checkWithin(context, entries.get(0));
    long[] counts = new long[entries.size()];
    Function<StatementRun, WriteOutcome> work =
        run -> new WriteOutcome(applyBatch(run, entries, counts), 0);
    write(entries.get(0), context, /* isBatch= */ true, work);
    return counts;
  }

  private Draft applyBatch(StatementRun run, List<List<BoundValue>> entries, long[] counts) {
    Catalog catalog = run.catalog();
    // Only a table that always needs the lock has its values in the database's dictionary.
    boolean reclaims =
        writeFor(entries.get(0), catalog).needsLock(catalog, /* inTransaction= */ false);
    UnaryOperator<Catalog> reclaim = reclaims ? transactions::reclaim : same -> same;
    return BatchedWrite.inRuns(
        run, entries, entry -> writeFor(entry, catalog).batch(), counts, reclaim);
  }

  private long write(
      List<BoundValue> parameters,
      RunContext context,
      boolean isBatch,
      Function<StatementRun, WriteOutcome> work) {
    return transactions.write(
        context,
        isBatch,
        catalog ->
            writeFor(parameters, catalog).needsLock(catalog, transactions.joinsTransaction()),
        catalog -> writeFor(parameters, catalog).snapshotReads(catalog),
        // The commit is left out: once it has begun, nothing may stop it.
        (draft, participants) ->
            Polling.under(
                context, () -> work.apply(startRun(draft, participants, parameters, context))));
  }

  /** New types of parameters, or new definitions, have it checked again, and that can take long. */
  private void checkWithin(RunContext context, List<BoundValue> parameters) {
    context.check();
    Polling.under(context, () -> commandFor(parameters, transactions.visible()));
  }

  private void checkCount(List<?> parameters) {
    if (parameters.size() != parameterCount()) {
      throw new HerbrandException(
          ErrorCode.INVALID_ARGUMENT,
          "the statement has %d parameters, but %d values were given"
              .formatted(parameterCount(), parameters.size()));
    }
  }

  private StatementRun startRun(
      Draft draft, Participants participants, List<BoundValue> parameters, RunContext context) {
    RunContext statement = context.startRun(options.limits());
    return new StatementRun(
        new TableAccess(draft.catalog(), statement, participants), draft, parameters);
  }

  private Command.Write writeFor(List<BoundValue> parameters, Catalog catalog) {
    return (Command.Write) commandFor(parameters, catalog);
  }

  private Command commandFor(List<BoundValue> parameters, Catalog catalog) {
    return formsFor(catalog).commandFor(index -> parameters.get(index).type(), catalog);
  }

  private CheckedForms formsFor(Catalog catalog) {
    CheckedForms current = forms;
    if (!current.isGoodFor(catalog)) {
      current = new CheckedForms(parsed, source, catalog);
      forms = current;
    }
    return current;
  }

  private static List<ResultColumn> columnsOf(Command.Read read) {
    List<Column> columns = read.columns();
    return IntStream.range(0, columns.size())
        .mapToObj(i -> ResultColumn.of(columns.get(i), read.originOf(i)))
        .toList();
  }
}
