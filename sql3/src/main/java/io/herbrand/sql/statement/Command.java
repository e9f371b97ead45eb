package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Definition;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.transaction.Store;
import io.herbrand.sql.validate.QueryAnalyzer;
import io.herbrand.sql.validate.ZoneCrossing;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** A statement that has been checked against the definitions of a catalog. */
public sealed interface Command {
  /** The type of each {@code ?} whose type is known, by its index. */
  default Map<Integer, Type> parameters() {
    return Map.of();
  }

  /** The crossings that the value of a parameter could reach. */
  default List<ZoneCrossing> zoneCrossings() {
    return List.of();
  }

  /** The entries that a query reads, or that a write to a shared table takes rows from. */
  default Set<QualifiedName> reads() {
    return Set.of();
  }

  /** One that gives rows. */
  non-sealed interface Read extends Command {
    List<Column> columns();

    /** The table that a column is copied from, if any. */
    default Optional<QualifiedName> originOf(int column) {
      return Optional.empty();
    }

    /** Whether its rows are the steps of a proof. */
    default boolean isProof() {
      return false;
    }

    Iterator<List<Value>> run(StatementRun execution, long maxRows);
  }

  /**
   * One that changes the database, or a table outside of it.
   *
   * @param name its kind, such as {@code INSERT}
   */
  record Write(
      String name,
      Map<Integer, Type> parameters,
      List<ZoneCrossing> zoneCrossings,
      Function<StatementRun, Store.Change> action,
      BatchedWrite batch,
      Target target,
      Set<QualifiedName> reads)
      implements Command {
    /** What a write changes. For the database itself, the action runs as the one writer. */
    public enum Target {
      DATABASE,
      SHARED_TABLE,
      ATTACHED_TABLE
    }

    /** One without parameters. */
    Write(String name, Function<StatementRun, Store.Change> action) {
      this(name, Map.of(), List.of(), action);
    }

    Write(
        String name,
        Map<Integer, Type> parameters,
        List<ZoneCrossing> zoneCrossings,
        Function<StatementRun, Store.Change> action) {
      this(
          name,
          parameters,
          zoneCrossings,
          action,
          BatchedWrite.repeating(action),
          Target.DATABASE,
          Set.of());
    }

    Write sharedIf(boolean isShared, Set<QualifiedName> sources) {
      return isShared
          ? new Write(name, parameters, zoneCrossings, action, batch, Target.SHARED_TABLE, sources)
          : this;
    }
  }

  /** COPY TO, which changes nothing in the database. The action gives the number of rows. */
  record Export(
      Map<Integer, Type> parameters,
      List<ZoneCrossing> zoneCrossings,
      Set<QualifiedName> reads,
      ToLongFunction<StatementRun> action)
      implements Command {}

  /** Checks what can be checked without evaluating anything or opening a file. */
  static Command of(Statement statement, StatementText source, Catalog catalog) {
    if (statement instanceof Statement.Query query) {
      return new Select(QueryAnalyzer.analyze(query.query(), source, catalog), catalog);
    } else if (statement instanceof Statement.Explain explain) {
      return new Explain(
          new Select(QueryAnalyzer.analyze(explain.query(), source, catalog), catalog),
          explain.analyze());
    } else if (statement instanceof Statement.ExplainWhy why) {
      return new ExplainWhy(why, source, catalog);
    } else if (statement instanceof Statement.Insert insert) {
      return Insert.check(insert, source, catalog);
    } else if (statement instanceof Statement.Update update) {
      return Modification.update(update, source, catalog);
    } else if (statement instanceof Statement.Delete delete) {
      return Modification.delete(delete, source, catalog);
    } else if (statement instanceof Statement.CopyFrom copy) {
      return new Write("COPY", run -> new Copy(source).from(copy, run))
          .sharedIf(new NameResolver(source).shared(copy.table(), catalog).isPresent(), Set.of());
    } else if (statement instanceof Statement.CopyTo copy) {
      return new Copy(source).to(copy, catalog);
    } else if (statement instanceof Statement.CreateTableAs create) {
      return new TableCommands(source).createAs(create, catalog);
    }
    return ofDefinition(statement, source);
  }

  /** Compiles a definition that has been stored. Errors name it as their source. */
  static Definition compile(Definition.Text text, Catalog catalog) {
    if (text instanceof Definition.ProgramText program) {
      Location start = new Location(text.label(), 1, 1, "");
      return new StoredProgram(program.name(), program.rules(), start, catalog);
    }
    StatementText source =
        new StatementText(((Definition.ViewText) text).statement(), text.label(), 1);
    Statement.CreateView create = (Statement.CreateView) StatementParser.parse(source).statement();
    return ViewBody.compile(create, source, catalog);
  }

  /** These are checked when they run, as a script may prepare one before it has what it names. */
  private static Command ofDefinition(Statement statement, StatementText source) {
    TableCommands tables = new TableCommands(source);
    ProgramCommands programs = new ProgramCommands(source);
    SchemaCommands schemas = new SchemaCommands(source);
    if (statement instanceof Statement.CreateTable create) {
      return new Write("CREATE TABLE", run -> tables.create(create, run));
    } else if (statement instanceof Statement.CreateSharedTable create) {
      return new Write("CREATE TABLE", run -> tables.createShared(create, run));
    } else if (statement instanceof Statement.CreateTableFromFile create) {
      return new Write("CREATE TABLE", run -> tables.createFromFile(create, run));
    } else if (statement instanceof Statement.CreateProgram create) {
      return new Write("CREATE PROGRAM", run -> programs.create(create, run));
    } else if (statement instanceof Statement.CreateProgramFromFile create) {
      return new Write("CREATE PROGRAM", run -> programs.createFromFile(create, run));
    } else if (statement instanceof Statement.CreateView create) {
      return uncounted("CREATE VIEW", run -> schemas.createView(create, run.catalog()));
    } else if (statement instanceof Statement.CreateSchema create) {
      return uncounted("CREATE SCHEMA", run -> schemas.createSchema(create, run.catalog()));
    } else if (statement instanceof Statement.CreateIndex create) {
      return uncounted("CREATE INDEX", run -> schemas.createIndex(create, run));
    } else if (statement instanceof Statement.Attach attach) {
      return uncounted("ATTACH", run -> new Attachments(source).attach(attach, run));
    } else if (statement instanceof Statement.Detach detach) {
      return uncounted("DETACH", run -> new Attachments(source).detach(detach, run.catalog()));
    } else if (statement instanceof Statement.Truncate truncate) {
      return uncounted("TRUNCATE TABLE", run -> tables.truncate(truncate, run));
    }
    Statement.Drop drop = (Statement.Drop) statement;
    return uncounted("DROP " + drop.kind(), run -> schemas.drop(drop, run.catalog()));
  }

  private static Command uncounted(String name, Function<StatementRun, Catalog> action) {
    return new Write(name, run -> new Store.Change(action.apply(run), 0));
  }
}
