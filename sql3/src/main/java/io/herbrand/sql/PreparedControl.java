package io.herbrand.sql;

import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.persist.FileMedium;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.transaction.SessionTransactions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/**
 * A prepared statement that begins or ends a transaction, handles a savepoint, or makes a
 * checkpoint or a backup.
 */
record PreparedControl(
    StatementText source, Statement.Control statement, SessionTransactions transactions)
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
    return switch (statement.action()) {
      case BEGIN -> done("BEGIN", () -> transactions.begin(/* onlyReads= */ false));
      case BEGIN_READ_ONLY -> done("BEGIN", () -> transactions.begin(/* onlyReads= */ true));
      case COMMIT -> done("COMMIT", transactions::commit);
      case ROLLBACK -> done("ROLLBACK", transactions::rollback);
      case SAVEPOINT -> done("SAVEPOINT", () -> transactions.savepoint(savepoint()));
      case ROLLBACK_TO -> done("ROLLBACK", () -> transactions.rollbackTo(savepoint()));
      case RELEASE -> done("RELEASE", () -> transactions.release(savepoint()));
      case CHECKPOINT -> done("CHECKPOINT", () -> transactions.checkpoint(context));
      case BACKUP -> done("BACKUP", () -> backup(context));
    };
  }

  private static String done(String kind, Runnable action) {
    action.run();
    return kind;
  }

  private String savepoint() {
    return ((SqlIdentifier) Objects.requireNonNull(statement.operand())).getSimple();
  }

  private void backup(RunContext context) {
    transactions.checkMayChange();
    FileMedium.backup(transactions.committed(), directory(), context);
  }

  private Path directory() {
    SqlNode written = Objects.requireNonNull(statement.operand());
    Path directory = new NameResolver(source).path(written);
    if (directory.toString().isBlank()) {
      throw source
          .error(written, ErrorCode.INVALID_ARGUMENT, "the backup has no directory")
          .withHint("name one that is new or empty");
    }
    return directory;
  }
}
