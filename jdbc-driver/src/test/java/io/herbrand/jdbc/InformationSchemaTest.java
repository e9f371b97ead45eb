package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InformationSchemaTest extends JdbcFixture {
  @BeforeEach
  void createCatalog() throws SQLException {
    statement.execute(
        "CREATE TABLE t (a INT, b VARCHAR(8) DEFAULT 'x' UNIQUE, c DECIMAL(9, 2), PRIMARY KEY (c, a))");
    statement.execute("CREATE VIEW v AS SELECT a FROM t");
    statement.execute("CREATE PROGRAM up AS $$n(1). n(M) :- n(N), M = N + 1.$$");
  }

  @Test
  void describesTablesAndColumns() throws SQLException {
    assertThat(
            query(
                "SELECT table_name, table_type, program_name FROM INFORMATION_SCHEMA.TABLES"
                    + " WHERE table_schema = 'public' ORDER BY 1"))
        .containsExactly("n|VIEW|up", "t|BASE TABLE|null", "v|VIEW|null");
    assertThat(
            query(
                """
        SELECT column_name, data_type, is_nullable, column_default, character_maximum_length,
               numeric_precision, numeric_scale
        FROM information_schema.columns WHERE table_name = 't' ORDER BY ordinal_position
        """))
        .containsExactly(
            "a|integer|NO|null|null|32|0",
            "b|character varying|YES|'x'|8|null|null",
            "c|numeric|NO|null|null|9|2");
  }

  @Test
  void describesKeys() throws SQLException {
    assertThat(
            query(
                """
        SELECT constraint_name, constraint_type, column_name
        FROM information_schema.table_constraints
        JOIN information_schema.key_column_usage USING (constraint_schema, constraint_name)
        ORDER BY 1, ordinal_position
        """))
        .containsExactly("t_b_key|UNIQUE|b", "t_pkey|PRIMARY KEY|c", "t_pkey|PRIMARY KEY|a");
  }

  @Test
  void describesDefinitionsAndFunctions() throws SQLException {
    assertThat(query("SELECT view_definition FROM information_schema.views ORDER BY table_name"))
        .containsExactly("null", "CREATE VIEW v AS SELECT a FROM t");
    assertThat(query("SELECT * FROM information_schema.programs"))
        .containsExactly("up|n(1). n(M) :- n(N), M = N + 1.");
    assertThat(query("SELECT data_type FROM information_schema.routines WHERE routine_name = 'pi'"))
        .containsExactly("double precision");
  }

  @Test
  void isNeverStale() throws SQLException {
    statement.execute("CREATE VIEW s AS SELECT count(*) FROM information_schema.schemata");
    PreparedStatement count = connection.prepareStatement("SELECT * FROM s");
    for (int i = 0; i < 3; i++) {
      for (int run = 0; run < 3; run++) {
        assertThat(rows(count.executeQuery())).containsExactly(String.valueOf(5 + i));
      }
      statement.execute("CREATE SCHEMA s" + i);
    }
  }

  @Test
  void aViewOfItSurvivesReopening(@TempDir Path directory) throws SQLException {
    String url = "jdbc:herbrand:file:" + directory;
    try (Connection first = DriverManager.getConnection(url)) {
      first
          .createStatement()
          .execute("CREATE VIEW w AS SELECT table_name FROM information_schema.views");
    }
    try (Connection second = DriverManager.getConnection(url)) {
      assertThat(rows(second.createStatement().executeQuery("TABLE w"))).containsExactly("w");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM information_schema.tables",
        "INSERT INTO information_schema.schemata VALUES ('a', 'b')",
        "CREATE TABLE information_schema.mine (a INT)",
        "DROP TABLE information_schema.tables",
        "DROP VIEW information_schema.tables",
        "DROP SCHEMA information_schema CASCADE"
      })
  void cannotBeChanged(String sql) {
    assertFails("42000", () -> statement.execute(sql));
  }
}
