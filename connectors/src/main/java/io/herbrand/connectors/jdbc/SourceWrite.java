package io.herbrand.connectors.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn.Form;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;

/** Inserts rows into another database's table, as the driver's part of a {@link SourceCall}. */
record SourceWrite(SourceSession session, Dictionary dictionary) {
  static void checkMayWrite(SourceLogin login) {
    if (login.isReadOnly()) {
      throw new HerbrandException(ErrorCode.READ_ONLY, login + " is opened read-only")
          .withHint("to write, remove ReadOnly from the data source or its URL");
    }
  }

  static void checkTransactional(SourceSession session, SourceTable table) throws SQLException {
    if (!session.vendor().isTransactional(table, session.connection())) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "table "
                  + table.name()
                  + " has no transactions, or is a view that hides its tables, so a failure would leave it half written")
          .withHint(
              "in MySQL, ALTER TABLE ... ENGINE = InnoDB gives it some, and SHOW VIEW shows a view's tables");
    }
  }

  void insert(Insertion insertion) throws SQLException {
    checkMayWrite(session.vendor().login);
    checkTransactional(session, insertion.table());
    String table = session.name(insertion.table());
    if (insertion.replaced() != null) {
      session.statement().executeUpdate("DELETE FROM " + table + " WHERE " + insertion.replaced());
    }
    String names = session.names(insertion.columns(), SourceColumn::name);
    String marks = String.join(", ", Collections.nCopies(insertion.columns().size(), "?"));
    String sql = "INSERT INTO " + table + " (" + names + ") VALUES (" + marks + ")";
    send(insertion, session.prepare(sql));
  }

  private void send(Insertion insertion, PreparedStatement statement) throws SQLException {
    BatchReader batch = new BatchReader(insertion.rows());
    while (batch.next()) {
      for (int row = 0; row < batch.count(); row++) {
        for (int i = 0; i < insertion.columns().size(); i++) {
          SourceColumn column = insertion.columns().get(i);
          session.vendor().bind(statement, i + 1, value(batch.words()[i][row], column), column);
        }
        statement.addBatch();
      }
      statement.executeBatch();
      // This shows the caller that the source is alive.
      session.call().deliver(() -> true);
    }
  }

  private Value value(long word, SourceColumn column) {
    Value value = dictionary.decode(word);
    Kind kind = column.type().kind();
    if (value instanceof Value.Symbol symbol) {
      value = new Value.Text(symbol.name());
    } else if (value instanceof Value.Sequence
        && kind == Kind.VARCHAR
        && column.form() != Form.OPAQUE) {
      // A list keeps its brackets. An opaque column may be an array, which needs SQL's braces.
      value = new Value.Text(value.toString());
    } else if (value instanceof Value.Int && kind == Kind.BOOLEAN) {
      value = new Value.Text(value.toString());
    } else if (value instanceof Value.Bool bool && kind == Kind.SMALLINT) {
      // MySQL's BOOLEAN is a TINYINT.
      value = new Value.Int(bool.value() ? 1 : 0);
    }
    try {
      return Coercion.toType(value, column.type());
    } catch (HerbrandException e) {
      throw new HerbrandException(
          e.code(), "cannot write column " + column.name() + ": " + e.problem());
    }
  }
}
