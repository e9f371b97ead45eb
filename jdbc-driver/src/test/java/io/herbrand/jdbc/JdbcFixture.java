package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A test with a connection to a database of its own. */
abstract class JdbcFixture {
  /** The server's tests replace it, to run these over the remote URL. */
  static final String MEMORY_URL = System.getProperty("herbrand.test.url", "jdbc:herbrand:mem:");

  /** Never ends by itself, and needs little memory for a long time. */
  static final String RUNAWAY =
      "WITH RECURSIVE n(i) AS (SELECT CAST(1 AS BIGINT) UNION SELECT i + 1 FROM n) SELECT count(*) FROM n";

  Connection connection;
  Statement statement;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection(MEMORY_URL);
    statement = connection.createStatement();
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  List<String> query(String sql) throws SQLException {
    return rows(statement.executeQuery(sql));
  }

  /** Each row's named columns, or all of them, as text with a bar between. */
  static List<String> rows(ResultSet result, String... labels) throws SQLException {
    List<String> rows = new ArrayList<>();
    int count = labels.length > 0 ? labels.length : result.getMetaData().getColumnCount();
    while (result.next()) {
      StringJoiner row = new StringJoiner("|");
      for (int i = 0; i < count; i++) {
        row.add(labels.length > 0 ? result.getString(labels[i]) : result.getString(i + 1));
      }
      rows.add(row.toString());
    }
    result.close();
    return rows;
  }

  static Exception assertFails(String sqlState, ThrowingCallable call) {
    SQLException failure = catchThrowableOfType(SQLException.class, call);
    assertThat((Exception) failure).isNotNull();
    assertThat(failure.getSQLState()).as(failure.getMessage()).isEqualTo(sqlState);
    return failure;
  }
}
