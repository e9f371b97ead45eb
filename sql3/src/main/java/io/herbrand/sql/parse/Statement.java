package io.herbrand.sql.parse;

import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Type;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/**
 * A SQL statement as the parser gives it. Names keep their positions, and nothing is resolved yet.
 * A new statement does not compile until it has an {@link Effect} and each visitor handles it.
 */
public sealed interface Statement {
  Effect effect();

  <R> R accept(Visitor<R> visitor);

  /** What running a statement does, which decides who may run it and whether it is a writer. */
  enum Effect {
    /** It gives rows and changes nothing. */
    QUERY,
    /** It writes a file and changes no table. */
    EXPORT,
    /** It changes tables or definitions. */
    WRITE,
    /** It begins or ends a transaction, or a part of one. */
    TRANSACTION,
    /** It writes the files of the database or of a backup. */
    MAINTENANCE
  }

  /** An operation on each statement in which a {@code ?} may stand. */
  interface ParameterizedVisitor<R> {
    R visit(Query statement);

    R visit(Explain statement);

    R visit(ExplainWhy statement);

    R visit(Insert statement);

    R visit(Update statement);

    R visit(Delete statement);

    R visit(CopyTo statement);

    R visit(CreateTableAs statement);
  }

  /** An operation on each statement. */
  interface Visitor<R> extends ParameterizedVisitor<R> {
    R visit(CreateTable statement);

    R visit(CreateSharedTable statement);

    R visit(CreateTableFromFile statement);

    R visit(CreateView statement);

    R visit(CreateSchema statement);

    R visit(CreateIndex statement);

    R visit(CreateProgram statement);

    R visit(CreateProgramFromFile statement);

    R visit(Attach statement);

    R visit(Detach statement);

    R visit(Drop statement);

    R visit(Truncate statement);

    R visit(CopyFrom statement);

    R visit(Control statement);
  }

  /** A statement in which a {@code ?} may stand. */
  sealed interface Parameterized extends Statement {
    <R> R accept(ParameterizedVisitor<R> visitor);

    @Override
    default <R> R accept(Visitor<R> visitor) {
      return accept((ParameterizedVisitor<R>) visitor);
    }
  }

  /** A statement that gives rows. */
  sealed interface Read extends Parameterized {
    @Override
    default Effect effect() {
      return Effect.QUERY;
    }
  }

  /** A statement that changes tables or definitions. */
  sealed interface Change extends Statement {
    @Override
    default Effect effect() {
      return Effect.WRITE;
    }
  }

  /** SELECT, VALUES, TABLE or WITH. */
  record Query(SqlNode query) implements Read {
    @Override
    public <R> R accept(ParameterizedVisitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** EXPLAIN of a query. */
  record Explain(SqlNode query, boolean analyze) implements Read {
    @Override
    public <R> R accept(ParameterizedVisitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** EXPLAIN WHY of a row. */
  record ExplainWhy(SqlIdentifier name, List<SqlNode> arguments) implements Read {
    @Override
    public <R> R accept(ParameterizedVisitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE TABLE with a list of columns. */
  record CreateTable(
      SqlIdentifier name, Existing existing, List<ColumnDefinition> columns, List<Key> keys)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE SHARED TABLE. */
  record CreateSharedTable(CreateTable table, SqlNode file, List<CopyOption> options)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE TABLE FROM a file. */
  record CreateTableFromFile(
      SqlIdentifier name, Existing existing, SqlNode file, List<CopyOption> options)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE TABLE AS. {@code columns} renames the query's columns from the left. */
  record CreateTableAs(
      SqlIdentifier name,
      Existing existing,
      List<SqlIdentifier> columns,
      SqlNode query,
      boolean withData)
      implements Parameterized, Change {
    @Override
    public <R> R accept(ParameterizedVisitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE VIEW. The query of a recursive view has been put into a WITH RECURSIVE. */
  record CreateView(
      SqlIdentifier name, Existing existing, List<SqlIdentifier> columns, SqlNode query)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE SCHEMA. */
  record CreateSchema(SqlIdentifier name, boolean ifNotExists) implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ATTACH. */
  record Attach(SqlNode url, SqlIdentifier name, Existing existing, List<CopyOption> options)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DETACH. */
  record Detach(SqlIdentifier name, boolean ifExists, boolean cascade) implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE INDEX. */
  record CreateIndex(
      @Nullable SqlIdentifier name,
      boolean unique,
      boolean ifNotExists,
      SqlIdentifier table,
      List<SqlIdentifier> columns)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP. The names of schemas and programs are simple. */
  record Drop(ObjectKind kind, List<SqlIdentifier> names, boolean ifExists, boolean cascade)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** INSERT. Without {@code columns} it fills from the left; no {@code rows} is DEFAULT VALUES. */
  record Insert(
      @Nullable SqlNodeList with,
      SqlIdentifier table,
      List<SqlIdentifier> columns,
      @Nullable SqlNode rows)
      implements Parameterized, Change {
    @Override
    public <R> R accept(ParameterizedVisitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** UPDATE. */
  record Update(Target target, List<Assignment> assignments) implements Parameterized, Change {
    @Override
    public <R> R accept(ParameterizedVisitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DELETE. */
  record Delete(Target target) implements Parameterized, Change {
    @Override
    public <R> R accept(ParameterizedVisitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** TRUNCATE. */
  record Truncate(List<SqlIdentifier> tables) implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** COPY FROM. Without {@code columns} the file holds them all. */
  record CopyFrom(
      SqlIdentifier table, List<SqlIdentifier> columns, SqlNode file, List<CopyOption> options)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** COPY TO. A table has been put into a query. */
  record CopyTo(SqlNode query, SqlNode file, List<CopyOption> options) implements Parameterized {
    @Override
    public Effect effect() {
      return Effect.EXPORT;
    }

    @Override
    public <R> R accept(ParameterizedVisitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE PROGRAM AS, with the place of the rules' first character. */
  record CreateProgram(SqlIdentifier name, boolean replace, String rules, Location start)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE PROGRAM FROM a file. */
  record CreateProgramFromFile(SqlIdentifier name, boolean replace, SqlNode file)
      implements Change {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A statement about transactions or the database's files, which names nothing in the catalog.
   *
   * @param operand the name of the savepoint or the directory of the backup, if the action has one
   */
  record Control(ControlAction action, @Nullable SqlNode operand) implements Statement {
    Control(ControlAction action) {
      this(action, null);
    }

    @Override
    public Effect effect() {
      return switch (action) {
        case BEGIN, BEGIN_READ_ONLY, COMMIT, ROLLBACK, SAVEPOINT, ROLLBACK_TO, RELEASE ->
            Effect.TRANSACTION;
        case CHECKPOINT, BACKUP -> Effect.MAINTENANCE;
      };
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** What a {@link Control} statement asks for. */
  enum ControlAction {
    BEGIN,
    BEGIN_READ_ONLY,
    COMMIT,
    ROLLBACK,
    SAVEPOINT,
    ROLLBACK_TO,
    RELEASE,
    CHECKPOINT,
    BACKUP
  }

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
