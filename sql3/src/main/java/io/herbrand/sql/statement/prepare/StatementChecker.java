package io.herbrand.sql.statement.prepare;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.Command.Write;
import io.herbrand.sql.statement.ExplainCommand;
import io.herbrand.sql.statement.ExplainWhyCommand;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.SelectCommand;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.statement.ddl.AttachCommands;
import io.herbrand.sql.statement.ddl.ProgramCommands;
import io.herbrand.sql.statement.ddl.SchemaCommands;
import io.herbrand.sql.statement.ddl.TableCommands;
import io.herbrand.sql.statement.ddl.ViewBody;
import io.herbrand.sql.statement.write.CopyCommand;
import io.herbrand.sql.statement.write.InsertCommand;
import io.herbrand.sql.statement.write.TruncateCommand;
import io.herbrand.sql.statement.write.UpdateOrDeleteCommand;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.storage.diagnostic.Location;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Turns a parsed statement into the {@link Command} that runs it, and checks what can be checked
 * without evaluating anything or opening a file. Statements that define or drop something are
 * checked only when they run, as a script may prepare one before it has what it names.
 */
public final class StatementChecker implements Statement.Visitor<Command> {
  private final StatementText source;
  private final NameResolver names;
  private final Catalog catalog;

  private StatementChecker(StatementText source, Catalog catalog) {
    this.source = source;
    this.names = new NameResolver(source);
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
    return new SelectCommand(query.query(), source, catalog);
  }

  @Override
  public Command visit(Statement.Explain explain) {
    return new ExplainCommand(
        new SelectCommand(explain.query(), source, catalog), explain.analyze());
  }

  @Override
  public Command visit(Statement.ExplainWhy why) {
    return new ExplainWhyCommand(why, source, catalog);
  }

  @Override
  public Command visit(Statement.Insert insert) {
    return InsertCommand.check(insert, source, catalog);
  }

  @Override
  public Command visit(Statement.Update update) {
    return UpdateOrDeleteCommand.check(update.target(), update.assignments(), source, catalog);
  }

  @Override
  public Command visit(Statement.Delete delete) {
    return UpdateOrDeleteCommand.check(delete.target(), List.of(), source, catalog);
  }

  @Override
  public Command visit(Statement.CopyFrom copy) {
    return new CopyCommand(names).from(copy);
  }

  @Override
  public Command visit(Statement.CopyTo copy) {
    return new CopyCommand(names).to(copy, catalog);
  }

  @Override
  public Command visit(Statement.CreateTableAs create) {
    return new TableCommands(names).createAs(create, catalog);
  }

  @Override
  public Command visit(Statement.CreateTable create) {
    return counted("CREATE TABLE", create, new TableCommands(names)::create);
  }

  @Override
  public Command visit(Statement.CreateSharedTable create) {
    return counted("CREATE TABLE", create, new TableCommands(names)::createShared);
  }

  @Override
  public Command visit(Statement.CreateTableFromFile create) {
    return counted("CREATE TABLE", create, new TableCommands(names)::createFromFile);
  }

  @Override
  public Command visit(Statement.CreateProgram create) {
    return uncounted("CREATE PROGRAM", create, new ProgramCommands(names)::create);
  }

  @Override
  public Command visit(Statement.CreateProgramFromFile create) {
    return uncounted("CREATE PROGRAM", create, new ProgramCommands(names)::createFromFile);
  }

  @Override
  public Command visit(Statement.CreateView create) {
    return uncounted("CREATE VIEW", create, new SchemaCommands(names)::createView);
  }

  @Override
  public Command visit(Statement.CreateSchema create) {
    return uncounted("CREATE SCHEMA", create, new SchemaCommands(names)::createSchema);
  }

  @Override
  public Command visit(Statement.CreateIndex create) {
    return uncounted("CREATE INDEX", create, new SchemaCommands(names)::createIndex);
  }

  @Override
  public Command visit(Statement.Attach attach) {
    return uncounted("ATTACH", attach, new AttachCommands(names)::attach);
  }

  @Override
  public Command visit(Statement.Detach detach) {
    return uncounted("DETACH", detach, new AttachCommands(names)::detach);
  }

  @Override
  public Command visit(Statement.Truncate truncate) {
    return counted("TRUNCATE TABLE", truncate, new TruncateCommand(names)::empty);
  }

  @Override
  public Command visit(Statement.Drop drop) {
    return uncounted("DROP " + drop.kind(), drop, new SchemaCommands(names)::drop);
  }

  @Override
  public Command visit(Statement.Control control) {
    throw new IllegalArgumentException(
        control.action() + " is run by the session, not as a command");
  }

  /** It is static so that no command refers to the checker, whose catalog would keep old rows. */
  private static <S> Command counted(
      String name, S statement, BiFunction<S, StatementRun, WriteOutcome> action) {
    return new Write(name, null, run -> action.apply(statement, run));
  }

  private static <S> Command uncounted(
      String name, S statement, BiFunction<S, StatementRun, Catalog> action) {
    return new Write(
        name, null, run -> new WriteOutcome(run.draft().with(action.apply(statement, run)), 0));
  }
}
