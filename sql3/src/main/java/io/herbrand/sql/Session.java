package io.herbrand.sql;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.describe.ListedEntry;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.sql.transaction.DatabaseStore;
import io.herbrand.sql.transaction.SessionTransactions;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One client's connection to a database, which prepares its statements and holds its transaction.
 * That transaction belongs to no thread, so any threads may use the session. Each statement commits
 * on its own, unless BEGIN has run or auto-commit is off.
 */
public final class Session implements AutoCloseable {
  private final SessionTransactions transactions;
  private final SessionOptions options;
  private final Runnable onClose;
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile String schema = Catalog.SCHEMA;

  Session(DatabaseStore store, SessionOptions options, Runnable onClose) {
    this.transactions = new SessionTransactions(store, options.lockTimeout());
    this.options = options;
    this.onClose = onClose;
  }

  /** Parses and checks one statement. It evaluates nothing and changes nothing. */
  public Prepared prepare(SqlText statement) {
    return prepare(statement, new RunContext());
  }

  /** The same within a time limit, which is mostly that of the execution that follows. */
  public Prepared prepare(SqlText statement, RunContext context) {
    return Polling.under(context, () -> parseAndCheck(statement));
  }

  private Prepared parseAndCheck(SqlText statement) {
    StatementText source =
        new StatementText(statement.text(), statement.source(), statement.firstLine())
            .inSchema(schema);
    return StatementErrors.guarded(
        source,
        () -> {
          StatementParser.Parsed parsed = StatementParser.parse(source);
          options.role().check(parsed.statement());
          return parsed.statement() instanceof Statement.Control control
              ? new PreparedControl(source, control, transactions)
              : new PreparedCommand(source, parsed, transactions, options);
        });
  }

  /** Runs one statement that has no parameters, with no limit on its time or rows. */
  public Result execute(String statement) {
    return prepare(SqlText.of(statement)).execute(List.of(), new RunContext(), Prepared.ALL_ROWS);
  }

  /** Whether a transaction is open, which {@link #close} would roll back. */
  public boolean isInTransaction() {
    return transactions.isInTransaction();
  }

  /** Whether the open transaction has written, and so keeps other sessions from writing. */
  public boolean isWriting() {
    return transactions.isWriting();
  }

  public boolean isAutoCommit() {
    return transactions.isAutoCommit();
  }

  /** While it is off, a statement opens a transaction. A change commits the one that is open. */
  public void setAutoCommit(boolean autoCommit) {
    transactions.setAutoCommit(autoCommit);
  }

  public boolean isReadOnly() {
    return transactions.isReadOnly();
  }

  /** While it is on, nothing that changes the database or writes a file can run. */
  public void setReadOnly(boolean readOnly) {
    transactions.setReadOnly(readOnly);
  }

  public Role role() {
    return options.role();
  }

  public String schema() {
    return schema;
  }

  /**
   * Sets the schema of unqualified names, for the statements that are prepared from now on. It need
   * not exist yet, as a pool sets it before any script has run.
   */
  public void setSchema(String name) {
    schema = name;
  }

  /** As the statement COMMIT. */
  public void commit() {
    transactions.commit();
  }

  /** As the statement ROLLBACK. */
  public void rollback() {
    transactions.rollback();
  }

  /** Rolls back. It waits for a write that is running in another thread, so cancel that first. */
  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      transactions.close();
      onClose.run();
    }
  }

  /** The names of the schemas that a statement would see, in order. */
  public List<String> schemas() {
    return transactions.visible().schemas();
  }

  /**
   * The tables, views and derived predicates that a statement would see, ordered by schema and
   * name.
   */
  public List<TableInfo> tables() {
    return ListedEntry.in(transactions.visible()).stream().map(TableInfo::of).toList();
  }

  /** The tables of {@code information_schema}, ordered by name. */
  public List<TableInfo> systemTables() {
    return ListedEntry.builtIn(TableKinds.emptyCatalog()).stream().map(TableInfo::of).toList();
  }

  /** The programs that a statement would see, ordered by name. It compiles none of them. */
  public List<ProgramInfo> programs() {
    List<ProgramInfo> programs = new ArrayList<>();
    for (ViewOrProgram definition : transactions.visible().definitions()) {
      if (definition.text() instanceof ViewOrProgram.ProgramText program) {
        List<String> predicates =
            definition.names().stream().map(QualifiedName::name).distinct().sorted().toList();
        programs.add(new ProgramInfo(program.name(), predicates, program.rules()));
      }
    }
    programs.sort(Comparator.comparing(ProgramInfo::name));
    return programs;
  }
}
