package io.herbrand.connectors.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn.Form;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;

/** Inserts rows into another database's table, as the driver's part of a {@link SourceCall}. */
record SourceWrite(SourceCall call, SourceMetadata metadata, Dictionary dictionary) {
  static void checkMayWrite(SourceLogin login) {
    if (login.isReadOnly()) {
      throw new HerbrandException(ErrorCode.READ_ONLY, login + " is opened read-only")
          .withHint("to write, remove ReadOnly from the data source or its URL");
    }
  }

  static void checkTransactional(SourceMetadata metadata, SourceTable table) throws SQLException {
    if (!metadata.vendor().isTransactional(table, metadata.connection())) {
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
    checkMayWrite(metadata.vendor().login);
    checkTransactional(metadata, insertion.table());
    Connection connection = metadata.connection();
    String table = metadata.name(insertion.table());
    if (insertion.replaced() != null) {
      call.watch(connection.createStatement())
          .executeUpdate("DELETE FROM " + table + " WHERE " + insertion.replaced());
    }
    String names = metadata.names(insertion.columns(), SourceColumn::name);
    String marks = String.join(", ", Collections.nCopies(insertion.columns().size(), "?"));
    String sql = "INSERT INTO " + table + " (" + names + ") VALUES (" + marks + ")";
    send(insertion, call.watch(connection.prepareStatement(sql)));
  }

  private void send(Insertion insertion, PreparedStatement statement) throws SQLException {
    Relation rows = insertion.rows();
    List<SourceColumn> columns = insertion.columns();
    long[][] words = new long[columns.size()][BatchConsumer.MAX_ROWS];
    int from = 0;
    while (from < rows.size()) {
      int count = Math.min(BatchConsumer.MAX_ROWS, rows.size() - from);
      for (int i = 0; i < words.length; i++) {
        rows.read(i, from, count, words[i]);
      }
      for (int row = 0; row < count; row++) {
        for (int i = 0; i < words.length; i++) {
          SourceColumn column = columns.get(i);
          metadata.vendor().bind(statement, i + 1, value(words[i][row], column), column);
        }
        statement.addBatch();
      }
      statement.executeBatch();
      // This shows the caller that the source is alive.
      call.deliver(() -> true);
      from += count;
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
