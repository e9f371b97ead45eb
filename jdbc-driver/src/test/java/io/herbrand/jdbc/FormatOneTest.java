package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.sql.ScriptSplitter;
import io.herbrand.sql.SqlText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a copy of a database that the first release with files wrote. */
class FormatOneTest extends JdbcFixture {
  private static final Path FIXTURE = Path.of("src", "test", "databases", "format-1");

  @TempDir Path directory;

  @Test
  void holdsWhatItsStatementsMake() throws IOException, SQLException {
    for (SqlText sql :
        ScriptSplitter.split("make.sql", Files.readString(FIXTURE.resolve("make.sql")))) {
      statement.execute(sql.text());
    }
    List<String> expected = contents();
    openCopy();
    assertThat(contents()).containsExactlyInAnyOrderElementsOf(expected);
    connection.close();
    open();
    assertThat(contents()).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void answersFromItsFilesAndItsLog() throws IOException, SQLException {
    openCopy();
    assertThat(query("SELECT big, price, label, day FROM sample WHERE flag ORDER BY id"))
        .containsExactly(
            "9223372036854775807|19.90|größe 😀|2024-02-29",
            "-9223372036854775808|5.00|in the log|9999-12-31");
    assertThat(query("SELECT max(target) FROM reach WHERE source IN (1, 6, 71) GROUP BY source"))
        .containsExactlyInAnyOrder("5", "70", "100");
    assertThat(query("SELECT a FROM edge WHERE name IN ('edge 33', 'mended') ORDER BY a"))
        .containsExactly("10", "33");
  }

  @Test
  void keepsItsKeysDefaultsAndIndexes() throws IOException, SQLException {
    openCopy();
    assertFails("23505", () -> statement.execute("INSERT INTO edge (a, b) VALUES (1, 2)"));
    assertFails("23505", () -> statement.execute("INSERT INTO edge VALUES (0, 0, 'edge 1')"));
    assertFails("23505", () -> statement.execute("INSERT INTO colour VALUES ('red')"));
    assertFails("23502", () -> statement.execute("INSERT INTO edge (a) VALUES (1)"));
    statement.execute("DROP INDEX edge_by_b");
    statement.execute("INSERT INTO edge (a, b) VALUES (70, 71)");
    assertThat(query("SELECT weight, note FROM edge WHERE a = 70"))
        .containsExactly("42|tab\tand \\");
  }

  private List<String> contents() throws SQLException {
    List<String> contents = rows(connection.getMetaData().getColumns(null, null, null, null));
    contents.removeIf(column -> column.contains("|information_schema|"));
    contents.addAll(rows(connection.getMetaData().getPrimaryKeys(null, null, null)));
    for (String table : List.of("sample", "edge", "colour", "reach", "brave.chosen")) {
      contents.addAll(query("TABLE " + table));
    }
    return contents;
  }

  private void openCopy() throws IOException, SQLException {
    connection.close();
    Processes.copy(FIXTURE.resolve("database"), directory.resolve("copy"));
    open();
  }

  private void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:herbrand:file:" + directory.resolve("copy"));
    statement = connection.createStatement();
  }
}
