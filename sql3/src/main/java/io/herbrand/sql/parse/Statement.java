package io.herbrand.sql.parse;

import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Type;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. Names keep their positions, and nothing is resolved yet. */
public sealed interface Statement {
  /** SELECT, VALUES, TABLE or WITH. */
  record Query(SqlNode query) implements Statement {}

  /** EXPLAIN of a query. */
  record Explain(SqlNode query) implements Statement {}

  /** CREATE TABLE with a list of columns. */
  record CreateTable(
      SqlIdentifier name, boolean ifNotExists, List<ColumnDefinition> columns, List<Key> keys)
      implements Statement {}

  /** CREATE TABLE FROM a file. */
  record CreateTableFromFile(
      SqlIdentifier name, boolean ifNotExists, SqlNode file, List<CopyOption> options)
      implements Statement {}

  /** DROP TABLE. */
  record DropTable(List<SqlIdentifier> names, boolean ifExists) implements Statement {}

  /** INSERT. Without {@code columns} the rows fill the table from the left. */
  record Insert(SqlIdentifier table, List<SqlIdentifier> columns, SqlNode rows)
      implements Statement {}

  /** COPY FROM. Without {@code columns} the file holds them all. */
  record Copy(
      SqlIdentifier table, List<SqlIdentifier> columns, SqlNode file, List<CopyOption> options)
      implements Statement {}

  /** CREATE PROGRAM AS, with the place of the rules' first character. */
  record CreateProgram(SqlIdentifier name, boolean replace, String rules, Location start)
      implements Statement {}

  /** CREATE PROGRAM FROM a file. */
  record CreateProgramFromFile(SqlIdentifier name, boolean replace, SqlNode file)
      implements Statement {}

  /** DROP PROGRAM. */
  record DropProgram(SqlIdentifier name, boolean ifExists) implements Statement {}

  /** A column of CREATE TABLE. */
  record ColumnDefinition(SqlIdentifier name, Type type, boolean nullable) {}

  /** A PRIMARY KEY or UNIQUE constraint. */
  record Key(boolean primary, List<SqlIdentifier> columns) {}

  /** An option of COPY. Its value is a string, a word, a list of names, or absent. */
  record CopyOption(SqlIdentifier name, @Nullable SqlNode value) {}
}
