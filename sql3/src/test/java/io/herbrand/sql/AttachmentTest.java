package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ATTACH and DETACH themselves: what they refuse, keep and keep secret. */
class AttachmentTest {
  @TempDir Path directory;
  private final Shop shop = new Shop("h2");
  private final String bareUrl = shop.url.substring(0, shop.url.indexOf(';'));

  AttachmentTest() throws SQLException {}

  @AfterEach
  void closeShop() throws SQLException {
    shop.close();
  }

  @Test
  void onlyInsertChangesAnAttachedTable() {
    shop.attach();
    for (String statement :
        List.of(
            "UPDATE shop.orders SET id = 1",
            "DELETE FROM shop.orders",
            "TRUNCATE shop.orders",
            "DROP TABLE shop.orders",
            "CREATE INDEX ON shop.orders (id)",
            "COPY shop.orders FROM 'orders.csv'")) {
      shop.assertFails(statement, "only INSERT can change");
    }
    shop.assertFails("CREATE OR REPLACE TABLE shop.orders (n INT)", "nothing can be created");
    shop.assertFails("CREATE VIEW shop.v AS SELECT 1", "nothing can be created");
    shop.assertFails("DROP SCHEMA shop CASCADE", "use DETACH");
    shop.assertFails("INSERT INTO shop.orders (id, state) VALUES (9, DEFAULT)", "not supported");
    shop.session.setReadOnly(true);
    shop.assertFails("INSERT INTO shop.orders (id) VALUES (9)", "read-only");
    assertThat(shop.run("SELECT count(*) FROM shop.orders")).containsExactly("4");
  }

  @Test
  void anAttachmentIsADefinitionLikeAnother() {
    shop.run("BEGIN");
    shop.attach();
    shop.run("ROLLBACK");
    shop.assertFails("DETACH shop", "no database is attached as shop");
    shop.run("DETACH IF EXISTS shop");
    shop.assertFails("ATTACH '" + shop.url + "' AS public", "already a schema");
    shop.attach();
    shop.assertFails("ATTACH '" + shop.url + "' AS shop", "already attached");
    shop.run("ATTACH IF NOT EXISTS 'jdbc:other:' AS shop");
    shop.run("CREATE VIEW v AS TABLE shop.orders");
    shop.assertFails("DETACH shop", "used by view v");
    shop.run("DETACH shop CASCADE");
    assertThat(shop.session.tables()).isEmpty();
    assertThat(shop.session.schemas()).doesNotContain("shop");
  }

  @Test
  void optionsChooseTheLoginAndTheSchema() throws SQLException {
    shop.there(
        "CREATE SCHEMA sales",
        "CREATE TABLE sales.t AS SELECT 7 AS n",
        "CREATE FORCE VIEW sales.broken AS SELECT * FROM missing",
        "CREATE USER guest PASSWORD '" + System.getenv("PATH").replace("'", "''") + "' ADMIN");
    String attach = "ATTACH '" + bareUrl + "' AS s ";
    shop.assertFails(attach + "(USER 'guest', PASSWORD_ENV 'NOT_SET_7')", "NOT_SET_7 is not set");
    shop.assertFails(attach + "(USER 'guest', PASSWORD_ENV 'PATH', SCHEMA 'x')", "no tables");
    shop.assertFails(attach + "(SCHEMA '')", "SCHEMA is empty");
    shop.assertFails(attach + "(USER X'12')", "where a text is needed");
    shop.run(attach + "(USER 'guest', PASSWORD_ENV 'PATH', SCHEMA 'sales')");
    assertThat(shop.run("TABLE s.t")).containsExactly("7");
  }

  @Test
  void noErrorShowsAPassword() {
    for (String statement :
        List.of(
            "ATTACH '@;USER=me;PASSWORD=hunter22' AS s",
            "ATTACH '@' AS s (USER 'me', PASSWORD 'hunter22')",
            "ATTACH '@' AS s (USER 'me', PASSWORD hunter22)",
            "ATTACH '@' AS s (USER 'me', PASSWORD = 'hunter22')",
            "ATTACH '@' AS s (USER 'me' 'x', hunter22)",
            "ATTACH '@' AS s (PASSWORD_ENV 'hunter22')",
            "/* c */ attach '@' AS s (PASS 'a', b 'hunter22)",
            "ATTACH AS s '@;PASSWORD=hunter22'",
            "ATACH '@;PASSWORD=hunter22' AS s",
            "ATACH 'host=localhost password=hunter22' AS s",
            "ATTCH 'postgresql://me:hunter22@localhost/x' AS s",
            "ATTACH 'postgresql://me:hunter22@localhost/x' AS s",
            "ATTACH 'jdbc:nosuch://me:hunter22@localhost/x' AS s")) {
      assertThatThrownBy(() -> shop.run(statement.replace("'@", "'" + bareUrl)), statement)
          .isInstanceOf(HerbrandException.class)
          .hasNoCause()
          .hasMessageContaining("sql:1:")
          .hasMessageNotContaining("hunter22");
    }
  }

  @Test
  void aDirectoryKeepsTheDefinitionsButNoPassword() throws IOException {
    String attach = "ATTACH '" + shop.url + "' AS shop";
    inDirectory(
        attach,
        "ATTACH '%s' AS two (USER 'me', PASSWORD '%s')".formatted(bareUrl, Shop.H2_PASSWORD),
        "CREATE PROGRAM p AS $$ buyer(C) :- shop.ORDERS(id: 3, customer: C). $$");
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
            .doesNotContain(Shop.H2_PASSWORD);
      }
    }
    assertThat(inDirectory("SELECT * FROM buyer WHERE 1 = 0")).isEmpty();
    assertThatThrownBy(() -> inDirectory("TABLE buyer")).hasMessageContaining("ATTACH again");
    assertThat(inDirectory(attach, "TABLE buyer")).containsExactly("bob");
  }

  @Test
  void aDirectoryOpensWhileItsSourceIsGone() throws Exception {
    Path file = directory.resolve("other.mv.db");
    String url = "jdbc:h2:" + directory.resolve("other");
    try (Connection other = DriverManager.getConnection(url);
        Statement statement = other.createStatement()) {
      statement.execute("CREATE TABLE t AS SELECT 7 AS n");
    }
    inDirectory("ATTACH '" + url + "' AS s", "CREATE VIEW v AS TABLE s.t");
    assertThat(inDirectory("CREATE TABLE copy AS TABLE v", "TABLE v")).containsExactly("7");
    Files.delete(file);
    assertThat(inDirectory("TABLE copy")).containsExactly("7");
    assertThatThrownBy(() -> inDirectory("TABLE v")).hasMessageContaining("cannot connect");
    assertThat(inDirectory("DETACH s CASCADE", "TABLE copy")).containsExactly("7");
  }

  /** Opens the database, and gives the rows of the last statement. */
  private List<String> inDirectory(String... statements) {
    List<String> rows = List.of();
    try (Session session =
        FileDatabases.openSession(directory.resolve("db").toString(), SessionOptions.defaults())) {
      for (String statement : statements) {
        rows = Answers.lines(session.execute(statement));
      }
    }
    return rows;
  }
}
