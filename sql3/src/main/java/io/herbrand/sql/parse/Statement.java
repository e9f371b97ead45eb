package io.herbrand.sql.parse;

import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Type;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. Names keep their positions, and nothing is resolved yet. */
public sealed interface Statement {
  /** SELECT, VALUES, TABLE or WITH. */
  record Query(SqlNode query) implements Statement {}

  /** EXPLAIN of a query. */
  record Explain(SqlNode query, boolean analyze) implements Statement {}

  /** EXPLAIN WHY of a row. */
  record ExplainWhy(SqlIdentifier name, List<SqlNode> arguments) implements Statement {}

  /** CREATE TABLE with a list of columns. */
  record CreateTable(
      SqlIdentifier name, Existing existing, List<ColumnDefinition> columns, List<Key> keys)
      implements Statement {}

  /** CREATE SHARED TABLE. */
  record CreateSharedTable(CreateTable table, SqlNode file, List<CopyOption> options)
      implements Statement {}

  /** CREATE TABLE FROM a file. */
  record CreateTableFromFile(
      SqlIdentifier name, Existing existing, SqlNode file, List<CopyOption> options)
      implements Statement {}

  /** CREATE TABLE AS. {@code columns} renames the query's columns from the left. */
  record CreateTableAs(
      SqlIdentifier name,
      Existing existing,
      List<SqlIdentifier> columns,
      SqlNode query,
      boolean withData)
      implements Statement {}

  /** CREATE VIEW. The query of a recursive view has been put into a WITH RECURSIVE. */
  record CreateView(
      SqlIdentifier name, Existing existing, List<SqlIdentifier> columns, SqlNode query)
      implements Statement {}

  /** CREATE SCHEMA. */
  record CreateSchema(SqlIdentifier name, boolean ifNotExists) implements Statement {}

  /** ATTACH. */
  record Attach(SqlNode url, SqlIdentifier name, Existing existing, List<CopyOption> options)
      implements Statement {}

  /** DETACH. */
  record Detach(SqlIdentifier name, boolean ifExists, boolean cascade) implements Statement {}

  /** CREATE INDEX. */
  record CreateIndex(
      @Nullable SqlIdentifier name,
      boolean unique,
      boolean ifNotExists,
      SqlIdentifier table,
      List<SqlIdentifier> columns)
      implements Statement {}

  /** DROP. The names of schemas and programs are simple. */
  record Drop(ObjectKind kind, List<SqlIdentifier> names, boolean ifExists, boolean cascade)
      implements Statement {}

  /** INSERT. Without {@code columns} it fills from the left; no {@code rows} is DEFAULT VALUES. */
  record Insert(
      @Nullable SqlNodeList with,
      SqlIdentifier table,
      List<SqlIdentifier> columns,
      @Nullable SqlNode rows)
      implements Statement {}

  /** UPDATE. */
  record Update(Target target, List<Assignment> assignments) implements Statement {}

  /** DELETE. */
  record Delete(Target target) implements Statement {}

  /** TRUNCATE. */
  record Truncate(List<SqlIdentifier> tables) implements Statement {}

  /** COPY FROM. Without {@code columns} the file holds them all. */
  record CopyFrom(
      SqlIdentifier table, List<SqlIdentifier> columns, SqlNode file, List<CopyOption> options)
      implements Statement {}

  /** COPY TO. A table has been put into a query. */
  record CopyTo(SqlNode query, SqlNode file, List<CopyOption> options) implements Statement {}

  /** CREATE PROGRAM AS, with the place of the rules' first character. */
  record CreateProgram(SqlIdentifier name, boolean replace, String rules, Location start)
      implements Statement {}

  /** CREATE PROGRAM FROM a file. */
  record CreateProgramFromFile(SqlIdentifier name, boolean replace, SqlNode file)
      implements Statement {}

  /** One that is about transactions or the database's files, and names nothing in the catalog. */
  sealed interface Control extends Statement {}

  /** BEGIN or START TRANSACTION. */
  record Begin(boolean readOnly) implements Control {}

  /** COMMIT or END. */
  record Commit() implements Control {}

  /** ROLLBACK of a whole transaction. */
  record Rollback() implements Control {}

  /** SAVEPOINT. */
  record Savepoint(SqlIdentifier name) implements Control {}

  /** ROLLBACK TO SAVEPOINT. */
  record RollbackTo(SqlIdentifier name) implements Control {}

  /** RELEASE SAVEPOINT. */
  record Release(SqlIdentifier name) implements Control {}

  /** CHECKPOINT. */
  record Checkpoint() implements Control {}

  /** BACKUP TO. */
  record Backup(SqlNode directory) implements Control {}

  /** What CREATE does if the name is taken: nothing said, IF NOT EXISTS, or OR REPLACE. */
  enum Existing {
    REFUSE,
    KEEP,
    REPLACE
  }

  /** What DROP removes. */
  enum ObjectKind {
    TABLE,
    VIEW,
    SCHEMA,
    INDEX,
    PROGRAM
  }

  /**
   * The rows that an UPDATE or DELETE changes.
   *
   * @param others the tables of FROM or USING
   */
  record Target(
      @Nullable SqlNodeList with,
      SqlIdentifier table,
      SqlIdentifier alias,
      @Nullable SqlNode others,
      @Nullable SqlNode condition) {}

  /** One column of SET. */
  record Assignment(SqlIdentifier column, SqlNode value) {}

  /** A column of CREATE TABLE. */
  record ColumnDefinition(
      SqlIdentifier name, Type type, boolean nullable, @Nullable Default defaultValue) {}

  /** The expression after DEFAULT, and its text. */
  record Default(SqlNode expression, String text) {}

  /** A PRIMARY KEY or UNIQUE constraint. */
  record Key(boolean primary, List<SqlIdentifier> columns) {}

  /** An option of COPY. Its value is a string, a word, a list of names, or absent. */
  record CopyOption(SqlIdentifier name, @Nullable SqlNode value) {}
}
