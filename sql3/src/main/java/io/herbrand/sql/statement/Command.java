package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Store;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.validate.Analyzer;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A statement that has been checked against the definitions of a catalog. */
public sealed interface Command {
  /** The type of each {@code ?} whose type is known, by its index. */
  default Map<Integer, Type> parameters() {
    return Map.of();
  }

  /** One that gives rows. */
  non-sealed interface Read extends Command {
    List<Column> columns();

    /** The table that a column is copied from, or empty. */
    default String originOf(int column) {
      return "";
    }

    Iterator<List<Value>> run(Execution execution, long maxRows);
  }

  /**
   * One that changes the database. The action runs as the one writer.
   *
   * @param name its kind, such as {@code INSERT}
   */
  record Write(String name, Map<Integer, Type> parameters, Function<Execution, Store.Change> action)
      implements Command {}

  /** Checks what can be checked without evaluating anything or opening a file. */
  static Command of(Statement statement, SourceText source, Catalog catalog) {
    TableCommands tables = new TableCommands(source);
    ProgramCommands programs = new ProgramCommands(source);
    if (statement instanceof Statement.Query query) {
      return new Select(Analyzer.analyze(query.query(), source, catalog), catalog);
    } else if (statement instanceof Statement.Explain explain) {
      return new Explain(new Select(Analyzer.analyze(explain.query(), source, catalog), catalog));
    } else if (statement instanceof Statement.Insert insert) {
      return Insert.check(insert, source, catalog);
    } else if (statement instanceof Statement.CreateTable create) {
      return new Write("CREATE TABLE", Map.of(), run -> tables.create(create, run));
    } else if (statement instanceof Statement.CreateTableFromFile create) {
      return new Write("CREATE TABLE", Map.of(), run -> tables.createFromFile(create, run));
    } else if (statement instanceof Statement.DropTable drop) {
      return new Write("DROP TABLE", Map.of(), run -> tables.drop(drop, run));
    } else if (statement instanceof Statement.Copy copy) {
      return new Write("COPY", Map.of(), run -> tables.copy(copy, run));
    } else if (statement instanceof Statement.CreateProgram create) {
      return new Write("CREATE PROGRAM", Map.of(), run -> programs.create(create, run));
    } else if (statement instanceof Statement.CreateProgramFromFile create) {
      return new Write("CREATE PROGRAM", Map.of(), run -> programs.createFromFile(create, run));
    }
    Statement.DropProgram drop = (Statement.DropProgram) statement;
    return new Write("DROP PROGRAM", Map.of(), run -> programs.drop(drop, run));
  }
}
