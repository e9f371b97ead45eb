package io.herbrand.sql.statement.prepare;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.Command.Write;
import io.herbrand.sql.statement.Explain;
import io.herbrand.sql.statement.ExplainWhy;
import io.herbrand.sql.statement.Select;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.statement.ddl.AttachCommands;
import io.herbrand.sql.statement.ddl.ProgramCommands;
import io.herbrand.sql.statement.ddl.SchemaCommands;
import io.herbrand.sql.statement.ddl.TableCommands;
import io.herbrand.sql.statement.ddl.ViewBody;
import io.herbrand.sql.statement.write.Copy;
import io.herbrand.sql.statement.write.Insert;
import io.herbrand.sql.statement.write.Truncate;
import io.herbrand.sql.statement.write.UpdateOrDelete;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.storage.diagnostic.Location;
import java.util.List;
import java.util.function.Function;

/**
 * Turns a parsed statement into the {@link Command} that runs it, and checks what can be checked
 * without evaluating anything or opening a file. Statements that define or drop something are
 * checked only when they run, as a script may prepare one before it has what it names.
 */
public final class StatementChecker implements Statement.Visitor<Command> {
  private final StatementText source;
  private final Catalog catalog;

  private StatementChecker(StatementText source, Catalog catalog) {
    this.source = source;
    this.catalog = catalog;
  }

  static Command check(Statement statement, StatementText source, Catalog catalog) {
    return statement.accept(new StatementChecker(source, catalog));
  }

  /** Compiles a definition that has been stored. Errors name it as their source. */
  public static ViewOrProgram compile(ViewOrProgram.Text text, Catalog catalog) {
    if (text instanceof ViewOrProgram.ProgramText program) {
      Location start = new Location(text.label(), 1, 1, "");
      return new StoredProgram(program, start, catalog);
    }
    StatementText source =
        new StatementText(((ViewOrProgram.ViewText) text).statement(), text.label(), 1);
    Statement.CreateView create = (Statement.CreateView) StatementParser.parse(source).statement();
    return ViewBody.compile(create, source, catalog);
  }

  @Override
  public Command visit(Statement.Query query) {
    return new Select(query.query(), source, catalog);
  }

  @Override
  public Command visit(Statement.Explain explain) {
    return new Explain(new Select(explain.query(), source, catalog), explain.analyze());
  }

  @Override
  public Command visit(Statement.ExplainWhy why) {
    return new ExplainWhy(why, source, catalog);
  }

  @Override
  public Command visit(Statement.Insert insert) {
    return Insert.check(insert, source, catalog);
  }

  @Override
  public Command visit(Statement.Update update) {
    return UpdateOrDelete.check(update.target(), update.assignments(), source, catalog);
  }

  @Override
  public Command visit(Statement.Delete delete) {
    return UpdateOrDelete.check(delete.target(), List.of(), source, catalog);
  }

  @Override
  public Command visit(Statement.CopyFrom copy) {
    return new Copy(source).from(copy);
  }

  @Override
  public Command visit(Statement.CopyTo copy) {
    return new Copy(source).to(copy, catalog);
  }

  @Override
  public Command visit(Statement.CreateTableAs create) {
    return new TableCommands(source).createAs(create, catalog);
  }

  @Override
  public Command visit(Statement.CreateTable create) {
    return new Write("CREATE TABLE", null, run -> new TableCommands(source).create(create, run));
  }

  @Override
  public Command visit(Statement.CreateSharedTable create) {
    return new Write(
        "CREATE TABLE", null, run -> new TableCommands(source).createShared(create, run));
  }

  @Override
  public Command visit(Statement.CreateTableFromFile create) {
    return new Write(
        "CREATE TABLE", null, run -> new TableCommands(source).createFromFile(create, run));
  }

  @Override
  public Command visit(Statement.CreateProgram create) {
    return uncounted(
        "CREATE PROGRAM", run -> new ProgramCommands(source).create(create, run.catalog()));
  }

  @Override
  public Command visit(Statement.CreateProgramFromFile create) {
    return uncounted(
        "CREATE PROGRAM", run -> new ProgramCommands(source).createFromFile(create, run.catalog()));
  }

  @Override
  public Command visit(Statement.CreateView create) {
    return uncounted(
        "CREATE VIEW", run -> new SchemaCommands(source).createView(create, run.catalog()));
  }

  @Override
  public Command visit(Statement.CreateSchema create) {
    return uncounted(
        "CREATE SCHEMA", run -> new SchemaCommands(source).createSchema(create, run.catalog()));
  }

  @Override
  public Command visit(Statement.CreateIndex create) {
    return uncounted("CREATE INDEX", run -> new SchemaCommands(source).createIndex(create, run));
  }

  @Override
  public Command visit(Statement.Attach attach) {
    return uncounted("ATTACH", run -> new AttachCommands(source).attach(attach, run));
  }

  @Override
  public Command visit(Statement.Detach detach) {
    return uncounted("DETACH", run -> new AttachCommands(source).detach(detach, run.catalog()));
  }

  @Override
  public Command visit(Statement.Truncate truncate) {
    return Truncate.command(truncate, source);
  }

  @Override
  public Command visit(Statement.Drop drop) {
    return uncounted("DROP " + drop.kind(), run -> new SchemaCommands(source).drop(drop, run));
  }

  @Override
  public Command visit(Statement.Control control) {
    throw new IllegalArgumentException(
        control.action() + " is run by the session, not as a command");
  }

  private static Command uncounted(String name, Function<StatementRun, Catalog> action) {
    return new Write(name, null, run -> new WriteOutcome(run.draft().with(action.apply(run)), 0));
  }
}
