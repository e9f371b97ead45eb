package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvNoticeTest extends JdbcFixture {
  @Test
  void skippedLineIsAWarning(@TempDir Path folder) throws IOException, SQLException {
    Path file = Files.writeString(folder.resolve("stock.csv"), "Stock\n\npart,n\nnut,4\n");
    statement.execute("CREATE TABLE stock FROM '" + file + "'");
    assertThat(statement.getWarnings().getMessage()).contains("stock.csv:1: skipped a title");
    assertThat(statement.executeUpdate("COPY stock FROM '" + file + "'")).isEqualTo(1);
    assertThat(statement.getWarnings().getMessage()).contains("stock.csv:1: skipped a title");
    statement.execute(
        "COPY stock FROM '" + file + "' (SKIP 2, HEADER, BLANK_ROWS skip, TRIM_SPACES)");
    assertThat((Throwable) statement.getWarnings()).isNull();
  }

  @Test
  void aFailedExecutionKeepsItsWarnings(@TempDir Path folder) throws IOException, SQLException {
    Path file = Files.writeString(folder.resolve("stock.csv"), "Stock\n\npart,n\nnut,4\n");
    statement.execute("CREATE TABLE stock (part TEXT PRIMARY KEY, n INT)");
    String copy = "COPY stock FROM '" + file + "'";
    statement.addBatch(copy);
    statement.addBatch(copy);
    assertFails("23505", statement::executeBatch);
    assertThat(statement.getWarnings().getMessage()).contains("skipped a title");
    assertFails("23505", () -> statement.execute(copy));
    assertThat(statement.getWarnings().getMessage()).contains("skipped a title");
  }
}
