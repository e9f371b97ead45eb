package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a database of an earlier release, most of whose views no longer compile. */
class InvalidDefinitionTest extends JdbcFixture {
  private static final Path FIXTURE =
      Path.of("src", "test", "databases", "format-1-lenient", "database");

  @TempDir Path directory;

  @BeforeEach
  void openCopy() throws IOException, SQLException {
    Processes.copy(FIXTURE, directory.resolve("copy"));
    reopen();
  }

  private void reopen() throws SQLException {
    connection.close();
    connection = DriverManager.getConnection("jdbc:herbrand:file:" + directory.resolve("copy"));
    statement = connection.createStatement();
  }

  private List<String> names() throws SQLException {
    return rows(connection.getMetaData().getTables(null, "public", null, null), "TABLE_NAME");
  }

  @Test
  void everythingIsListedAndTheRestIsServed() throws SQLException {
    assertThat(names())
        .containsExactly(
            "part", "above", "across", "added", "joined", "large", "mixed", "sound", "twice");
    assertThat(rows(connection.getMetaData().getColumns(null, "public", null, "id"), "TABLE_NAME"))
        .containsExactly("part", "sound");
    assertThat(
            query(
                "SELECT view_definition FROM information_schema.views WHERE table_name = 'added'"))
        .containsExactly("CREATE VIEW added AS SELECT code + 1 AS n FROM part");
    assertThat(query("TABLE sound")).containsExactly("1");
  }

  @Test
  void readingNamesTheViewAndTheCause() {
    for (String view : List.of("mixed", "added", "joined", "across", "twice", "above")) {
      assertThat(assertFails("42P17", () -> query("TABLE " + view)))
          .hasMessageContainingAll("the view " + view + " is no longer valid", "CREATE OR REPLACE");
    }
    assertThat(assertFails("42P17", () -> query("TABLE large")))
        .hasMessageContainingAll("program sizes", "view added", "(VARCHAR, INTEGER)");
    assertFails("42P17", () -> statement.execute("CREATE PROGRAM more AS $$ m(N) :- added(N). $$"));
  }

  @Test
  void viewsAreMendedOneAtATimeAndTheirReadersFollow() throws SQLException {
    statement.execute("CREATE OR REPLACE VIEW added AS SELECT code::int + 1 AS n FROM part");
    assertThat(query("TABLE large")).containsExactly("8");
    assertThat(assertFails("42P17", () -> query("TABLE above"))).hasMessageContaining("view mixed");
    reopen();
    statement.execute(
        "CREATE OR REPLACE VIEW mixed AS SELECT coalesce(size::text, code) AS n FROM part");
    assertThat(query("TABLE above")).containsExactlyInAnyOrder("7", "x");
    assertFails("2BP01", () -> statement.execute("CREATE OR REPLACE VIEW mixed AS SELECT 1 AS m"));
  }

  @Test
  void viewsAndProgramsAreDropped() throws SQLException {
    assertFails("2BP01", () -> statement.execute("DROP VIEW mixed"));
    statement.execute("DROP VIEW IF EXISTS joined, across, twice");
    statement.execute("DROP PROGRAM sizes");
    statement.execute("DROP VIEW mixed CASCADE");
    reopen();
    assertThat(names()).containsExactly("part", "added", "sound");
  }

  @Test
  void aDefaultFailsOnlyWhereItIsNeededAndGoesWithItsTable() throws SQLException {
    assertThat(assertFails("42804", () -> statement.execute("INSERT INTO part (id) VALUES (2)")))
        .hasMessageContaining("the default of part.spare");
    statement.execute("INSERT INTO part (id, spare) VALUES (2, 3)");
    statement.execute("CREATE TABLE saved AS TABLE part");
    statement.execute(
        "CREATE OR REPLACE TABLE part (id INT, size INT, code VARCHAR, spare INT DEFAULT 6)");
    statement.execute("INSERT INTO part TABLE saved");
    statement.execute("INSERT INTO part (id) VALUES (3)");
    assertThat(query("SELECT spare FROM part ORDER BY id")).containsExactly("0", "3", "6");
  }
}
