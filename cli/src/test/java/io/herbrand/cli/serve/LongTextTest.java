package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Joining texts stops at the longest text, as the heap may be shared with other clients. */
@Tag("slow")
class LongTextTest {
  @Test
  void joiningIsChargedToTheStatement() throws SQLException {
    String query = "SELECT length(string_agg(repeat('x', 10000), '')) FROM generate_series(1, %d)";
    try (Connection connection = DriverManager.getConnection("jdbc:herbrand:mem:;memory=8MB");
        Statement statement = connection.createStatement()) {
      assertThat(statement.executeQuery(query.formatted(50)).next()).isTrue();
      // The text itself would fit, but not the copies that it takes to build it.
      assertThatThrownBy(() -> statement.executeQuery(query.formatted(300)))
          .isInstanceOfSatisfying(
              SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("53200"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"string_agg(t, '')", "array_to_string(array_agg(t), '')"})
  void joiningIsBounded(String joined) throws SQLException {
    String query =
        "WITH RECURSIVE r(n, t) AS (SELECT 1, repeat('x', 100000)"
            + " UNION ALL SELECT n + 1, t FROM r WHERE n < 1001) SELECT length(%s) FROM r";
    try (Connection connection = DriverManager.getConnection("jdbc:herbrand:mem:long");
        Statement statement = connection.createStatement()) {
      assertThatThrownBy(() -> statement.executeQuery(query.formatted(joined)).next())
          .isInstanceOfSatisfying(
              SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("54000"));
    }
  }
}
