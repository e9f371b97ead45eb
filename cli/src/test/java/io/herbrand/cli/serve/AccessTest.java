package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.Protocol;
import io.herbrand.jdbc.wire.WireCall;
import io.herbrand.sql.Role;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What a read-only user, a stranger and a web page must not do. */
class AccessTest extends ServerFixture {
  private static final List<String> WRITES =
      List.of(
          "INSERT INTO t VALUES (2)",
          "UPDATE t SET a = 2",
          "DELETE FROM t",
          "TRUNCATE t",
          "DROP TABLE t",
          "CREATE TABLE u (a INT)",
          "CREATE TABLE u AS SELECT a FROM t",
          "CREATE VIEW v AS SELECT a FROM t",
          "CREATE SCHEMA s",
          "CREATE INDEX i ON t (a)",
          "CREATE PROGRAM p AS $$ p(X) :- t(X). $$",
          "CHECKPOINT");

  private void assertRefusedToReader(List<String> statements) throws Exception {
    Files.writeString(directory.resolve("in.csv"), "a\n7\n");
    Files.writeString(directory.resolve("in.dl"), "p(7).");
    startWithUsers();
    Connection admin = logIn("ada");
    execute(admin, "CREATE TABLE t (a INT)", "INSERT INTO t VALUES (1)");
    Connection reader = logIn("rob");
    reader.setReadOnly(true);
    reader.setReadOnly(false);
    for (String template : statements) {
      String sql = template.replace("DIR", directory.toString());
      assertFails("42501", () -> execute(reader, sql));
      assertFails("42501", () -> reader.prepareStatement(sql));
      Statement batch = reader.createStatement();
      batch.addBatch(sql);
      assertFails("42501", batch::executeBatch);
    }
    assertThat(query(reader, "SELECT a FROM t")).containsExactly("1");
    assertThat(rows(admin.getMetaData().getTables(null, "public", null, null))).hasSize(1);
    assertThat(directory.resolve("out")).doesNotExist();
  }

  @Test
  void readerCannotWrite() throws Exception {
    assertRefusedToReader(WRITES);
  }

  @Test
  void readerCannotReadFiles() throws Exception {
    assertRefusedToReader(
        List.of(
            "COPY t FROM 'DIR/in.csv'",
            "CREATE TABLE u FROM 'DIR/in.csv'",
            "COPY t FROM 'DIR'",
            "CREATE TABLE u FROM 'DIR'",
            "CREATE PROGRAM p FROM 'DIR/in.dl'",
            "CREATE PROGRAM p AS $$ #load(\"DIR/in.csv\", p). $$"));
  }

  @Test
  void readerCannotWriteFiles() throws Exception {
    assertRefusedToReader(
        List.of(
            "COPY t TO 'DIR/out'",
            "COPY (SELECT a FROM t) TO 'DIR/out'",
            "BACKUP TO 'DIR/out'",
            "CREATE SHARED TABLE s (k INT PRIMARY KEY, v INT) AT 'DIR/out'"));
  }

  @Test
  void readerCannotReachOtherDatabases() throws Exception {
    assertRefusedToReader(
        List.of(
            "ATTACH 'jdbc:h2:mem:other' AS other",
            "DETACH other",
            "CREATE PROGRAM p AS $$ #import(\"jdbc:h2:mem:other\", \"\", \"\", \"SELECT 1\", p). $$",
            "CREATE PROGRAM p AS $$ p(1). #export(\"jdbc:h2:mem:other\", \"\", \"\", p, t). $$"));
  }

  @Test
  void readerCannotHideAWriteBehindAQuery() throws Exception {
    startWithUsers();
    execute(logIn("ada"), "CREATE TABLE t (a INT)");
    Connection reader = logIn("rob");
    for (String sql :
        List.of(
            "SELECT 1; INSERT INTO t VALUES (1)",
            "EXPLAIN INSERT INTO t VALUES (1)",
            "WITH w AS (SELECT 1) INSERT INTO t SELECT * FROM w",
            "SELECT 1 INTO t")) {
      assertThatThrownBy(() -> execute(reader, sql)).as(sql).isInstanceOf(SQLException.class);
    }
    assertThat(query(reader, "SELECT a FROM t")).isEmpty();
  }

  @Test
  void loginNeedsAKnownUserAndTheirPassword() throws SQLException {
    startWithUsers();
    assertThat(logIn("ada").getMetaData().getUserName()).isEqualTo("ada");
    assertFails("28000", this::connect);
    assertFails("28000", () -> connect(";user=ada"));
    Exception wrong = assertFails("28000", () -> connect(";user=ada;password=rob-pw"));
    assertThat(assertFails("28000", () -> logIn("eve"))).hasMessage(wrong.getMessage());
    assertThat(logIn("ada").getMetaData().getURL()).doesNotContain("ada-pw");
  }

  @Test
  void strangerCanMakeNoCall() throws IOException {
    startWithUsers();
    for (WireCall call : WireCall.values()) {
      for (String token : List.of("", "0".repeat(64))) {
        try (RawClient stranger = new RawClient(server)) {
          assertThat(stranger.call(token, call, RawClient.terms(1).text("SELECT 1")).state())
              .isEqualTo(call == WireCall.OPEN ? "28000" : "08003");
        }
      }
    }
  }

  @Test
  void nobodyReachesAnothersStatementOrResult() throws Exception {
    startWithUsers();
    createNumbers(logIn("ada"), 400);
    try (RawClient owner = new RawClient(server);
        RawClient other = new RawClient(server)) {
      String ada = owner.open("ada");
      String rob = other.open("rob");
      owner.call(ada, WireCall.PREPARE, new MessageWriter().number(1).text("DELETE FROM numbers"));
      owner.call(ada, WireCall.RUN, RawClient.terms(2).text("SELECT * FROM numbers a, numbers b"));

      MessageWriter executeFirst = RawClient.terms(3).number(1).number(0);
      assertThat(other.call(rob, WireCall.EXECUTE, executeFirst).state()).isEqualTo("57014");
      assertThat(other.call(rob, WireCall.FETCH, new MessageWriter().number(2)).state())
          .isEqualTo("57014");
      for (int number = 1; number <= 3; number++) {
        other.call(rob, WireCall.CANCEL, new MessageWriter().number(number));
        other.call(rob, WireCall.RELEASE, new MessageWriter().number(number));
      }
      other.call(rob, WireCall.CLOSE, new MessageWriter());

      assertThat(owner.call(ada, WireCall.FETCH, new MessageWriter().number(2)).body().integer())
          .isEqualTo(Protocol.ROW);
      assertThat(owner.call(ada, WireCall.EXECUTE, executeFirst).state()).isEqualTo("ok");
    }
  }

  @Test
  void clientChoosesNeitherRoleNorDatabase() throws IOException {
    startWithUsers();
    String login =
        Base64.getEncoder().encodeToString("rob:rob-pw".getBytes(StandardCharsets.UTF_8));
    try (RawClient client = new RawClient(server)) {
      String path = "POST /v1/open?role=admin&user=ada&db=" + directory.resolve("other");
      String headers = RawClient.HEADERS + "Authorization: Basic " + login + "\r\n";
      String token = client.send(path, headers, new MessageWriter()).body().text();
      assertThat(client.call(token, WireCall.RUN, RawClient.terms(1).text(WRITES.get(5))).state())
          .isEqualTo("42501");
    }
    assertThat(directory.resolve("other")).doesNotExist();
  }

  @Test
  void changedUserLosesTheirConnections() throws Exception {
    startWithUsers();
    Connection ada = logIn("ada");
    Connection rob = logIn("rob");
    setUser("ada", "read-only");
    await(() -> !ada.isValid(0));
    assertThat(assertFails("08006", () -> query(ada, "SELECT 1"))).hasMessageContaining("user");
    assertFails("42501", () -> execute(logIn("ada"), "CREATE TABLE t (a INT)"));
    assertThat(query(rob, "SELECT 1")).containsExactly("1");

    UsersFile.replace(usersFile(), "rob", null);
    assertFails("28000", () -> logIn("rob"));
  }

  @Test
  void brokenUsersFileLetsNobodyIn() throws Exception {
    startWithUsers();
    Connection before = logIn("ada");
    Files.writeString(usersFile(), "ada admin secret\n");
    assertFails("28000", () -> logIn("ada"));
    assertThat(log).singleElement().asString().contains("users:1").doesNotContain("secret");
    assertThat(query(before, "SELECT 1")).containsExactly("1");
  }

  @Test
  void failedLoginsFillOnlyTheirOwnLane() throws Exception {
    setUser("ada", "admin");
    try (Logins logins = new PasswordLogins(usersFile(), log::add)) {
      List<CompletableFuture<Logins.User>> guesses = new ArrayList<>();
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 100; i++) {
                  guesses.add(logins.check("guess" + i, "pw", "here"));
                }
              })
          .hasMessageContaining("too many logins");
      assertThat(logins.check("ada", "ada-pw", "here").get().role()).isEqualTo(Role.ADMIN);
      assertThat(guesses.get(guesses.size() - 1)).isNotDone();
      assertThat(logins.check("ada", "ada-pw", "here")).as("a second login").isCompleted();
    }
  }

  @Test
  void webPageCannotDriveTheServer() throws IOException {
    start();
    String ours = "Content-Type: " + Protocol.CONTENT_TYPE + "\r\n";
    String local = "Host: 127.0.0.1:" + server.port() + "\r\n";
    String origin = "Origin: http://page.invalid\r\n";
    assertThat(open("POST", local + ours).state()).isEqualTo("ok");

    assertThat(open("GET", local).state()).isEqualTo("42501");
    assertThat(open("POST", local).state()).isEqualTo("42501");
    for (String simple :
        List.of("text/plain", "multipart/form-data", "application/x-www-form-urlencoded")) {
      assertThat(open("POST", local + "Content-Type: " + simple + "\r\n").state())
          .isEqualTo("42501");
    }
    assertThat(open("POST", local + ours + origin).state()).isEqualTo("42501");

    RawClient.Reply preflight =
        open("OPTIONS", local + origin + "Access-Control-Request-Method: POST\r\n");
    assertThat(preflight.state()).isEqualTo("42501");
    assertThat(preflight.head()).doesNotContainIgnoringCase("Access-Control");

    for (String rebound : List.of("page.invalid", "localhost.invalid", "127.0.0.1.invalid:80")) {
      assertThat(open("POST", "Host: " + rebound + "\r\n" + ours).state()).isEqualTo("42501");
    }
  }

  private RawClient.Reply open(String method, String headers) throws IOException {
    try (RawClient page = new RawClient(server)) {
      return page.send(method + " /v1/open", headers, new MessageWriter());
    }
  }
}
