package io.herbrand.sql;

import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.persist.FileMedium;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.transaction.Transactions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import java.nio.file.Path;
import java.util.List;

/** A statement about the session's transactions or the database's files. */
record PreparedControl(StatementText source, Statement.Control statement, Transactions transactions)
    implements Prepared {
  @Override
  public boolean isQuery() {
    return false;
  }

  @Override
  public int parameterCount() {
    return 0;
  }

  @Override
  public StatementDescription describe(List<Type> boundTypes) {
    return new StatementDescription(List.of(), List.of());
  }

  @Override
  public Result execute(List<BoundValue> parameters, RunContext context, long maxRows) {
    return StatementErrors.guarded(source, () -> new Result.Update(run(context), 0));
  }

  /** Returns the statement's kind. */
  private String run(RunContext context) {
    if (statement instanceof Statement.Begin begin) {
      transactions.begin(begin.readOnly());
      return "BEGIN";
    } else if (statement instanceof Statement.Commit) {
      transactions.commit();
      return "COMMIT";
    } else if (statement instanceof Statement.Rollback) {
      transactions.rollback();
      return "ROLLBACK";
    } else if (statement instanceof Statement.Savepoint savepoint) {
      transactions.savepoint(savepoint.name().getSimple());
      return "SAVEPOINT";
    } else if (statement instanceof Statement.RollbackTo savepoint) {
      transactions.rollbackTo(savepoint.name().getSimple());
      return "ROLLBACK";
    } else if (statement instanceof Statement.Release savepoint) {
      transactions.release(savepoint.name().getSimple());
      return "RELEASE";
    } else if (statement instanceof Statement.Backup backup) {
      transactions.checkMayChange();
      FileMedium.backup(transactions.committed(), directoryOf(backup), context);
      return "BACKUP";
    }
    transactions.checkpoint(context);
    return "CHECKPOINT";
  }

  private Path directoryOf(Statement.Backup backup) {
    Path directory = new NameResolver(source).path(backup.directory());
    if (directory.toString().isBlank()) {
      throw source
          .error(backup.directory(), ErrorCode.INVALID_ARGUMENT, "the backup has no directory")
          .withHint("name one that is new or empty");
    }
    return directory;
  }
}
