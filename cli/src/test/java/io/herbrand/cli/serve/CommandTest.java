package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line, and the users file. */
class CommandTest extends ServerFixture {
  private record Run(int code, String err) {}

  private static Run run(String input, String... args) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(err, true, StandardCharsets.UTF_8);
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int code = ServeCommand.run(List.of(args), in, stream, stream);
    return new Run(code, err.toString(StandardCharsets.UTF_8));
  }

  /** Only the options are read here, so nothing listens on these addresses. */
  @ParameterizedTest
  @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1"})
  void otherAddressesNeedALoginAndTls(String host) {
    String exposed = "--db d --host " + host;
    for (String login : List.of("", " --users u")) {
      assertThatThrownBy(() -> parse(exposed + login))
          .hasMessageContainingAll("in the clear", "--tls-cert", "--allow-cleartext");
      assertThat(parse(exposed + login + " --tls-cert c").trusts()).isFalse();
      assertThat(parse(exposed + login + " --allow-cleartext").trusts()).isFalse();
    }
    for (String transport : List.of("", " --tls-cert c", " --allow-cleartext")) {
      assertThatThrownBy(() -> parse(exposed + " --trust" + transport))
          .hasMessageContaining("anyone an admin");
    }
  }

  private static ServeOptions parse(String options) {
    return ServeArguments.parse(List.of(options.split(" ", -1)));
  }

  @Test
  void firstStartMakesAnAdminWhosePasswordOnlyTheOwnerCanRead() throws Exception {
    Path database = directory.resolve("db");
    Path passwordFile = database.resolve("herbrand.password");
    startAsGiven();
    assertThat(log).singleElement().asString().contains("admin", passwordFile.toString());
    String password = Files.readString(passwordFile).strip();
    assertThat(password).hasSize(32);
    assertThat(log.get(0)).doesNotContain(password);
    assertThat(permissions(database)).isEqualTo("rwx------");
    assertThat(permissions(passwordFile)).isEqualTo("rw-------");
    assertThat(permissions(database.resolve("herbrand.users"))).isEqualTo("rw-------");
    assertFails("28000", this::connect);
    assertFails("28000", () -> connect(";user=admin"));
    execute(connect(";user=admin;password=" + password), "CREATE TABLE t (a INT)", "CHECKPOINT");

    String users = Files.readString(database.resolve("herbrand.users"));
    server.close();
    startAsGiven();
    assertThat(database.resolve("herbrand.users")).hasContent(users);
    assertThat(passwordFile).hasContent(password);
    assertThat(log.get(1)).contains(passwordFile.toString());
    assertFails("28000", this::connect);
  }

  private static String permissions(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  @Test
  void namedUsersAndTrustMakeNoAdmin() throws Exception {
    startWithUsers();
    server.close();
    start();
    assertThat(query(connect(), "SELECT 1")).containsExactly("1");
    assertThat(directory.resolve("db").toFile().list())
        .doesNotContain("herbrand.users", "herbrand.password");
    assertThatThrownBy(() -> parse("--db d --trust --users u")).hasMessageContaining("cannot go");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void usersFileMayHaveAnyLineEnds(String end) throws IOException {
    String ada = "ada admin " + PasswordHash.of("pw", 1);
    Files.writeString(usersFile(), "# staff" + end + ada + end);
    assertThat(UsersFile.read(usersFile())).containsOnlyKeys("ada");
    Files.writeString(usersFile(), "# staff" + end + ada + end + "rob" + end);
    assertThatThrownBy(() -> UsersFile.read(usersFile())).hasMessageContaining("users:3");
  }

  @Test
  void loopbackIsTheDefault() {
    assertThat(ServeArguments.parse(List.of("--db=d")).address().getHostAddress())
        .isEqualTo("127.0.0.1");
  }

  @ParameterizedTest
  @CsvSource({
    "--port=65536, --port must be from 0 to 65535",
    "--trust=no, takes no value",
    "--port, needs a value",
    "--query-timeout=30, must be a time such as 30s",
    "--memory=lots, must be a size",
    "--max-request=2GB, 1GB at most",
    "--tls-key=k, needs --tls-cert",
    "--password=x, unknown option '--password'"
  })
  void badOptionIsRefused(String option, String message) {
    assertThatThrownBy(() -> ServeArguments.parse(List.of("--db", "d", option)))
        .hasMessageContaining(message);
  }

  @Test
  void takenPortIsReportedAndFreesTheDatabase() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      assertThatThrownBy(() -> start("--port", String.valueOf(taken.getLocalPort())))
          .isInstanceOf(HerbrandException.class)
          .hasMessageContaining("cannot listen on 127.0.0.1:");
    }
  }

  @Test
  @Tag("slow")
  void usersAreSetAndRemoved() throws Exception {
    String file = usersFile().toString();
    assertThat(run("sé:cret ;\n", "users", file, "set", "ada", "admin")).isEqualTo(new Run(0, ""));
    assertThat(Files.readString(usersFile()))
        .startsWith("ada admin pbkdf2-sha256:600000:")
        .doesNotContain("cret");
    assertThat(Files.getPosixFilePermissions(usersFile()))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    startAsGiven("--users", file);
    DriverManager.getConnection(server.url(), "ada", "sé:cret ;").close();

    assertThat(run("", "users", file, "set", "bo", "admin").code()).isEqualTo(1);
    assertThat(run("pw", "users", file, "set", "b o", "admin").code()).isEqualTo(2);
    assertThat(run("", "users", file, "set", "bo", "admin", "secret").err())
        .doesNotContain("secret");
    assertThat(run("", "users", file, "remove", "bo").err()).contains("no user bo");
    assertThat(run("", "users", file, "remove", "ada").code()).isZero();
    assertThat(usersFile()).isEmptyFile();
  }

  @Test
  void equalPasswordsHaveDifferentHashes() {
    assertThat(PasswordHash.of("same", 1)).isNotEqualTo(PasswordHash.of("same", 1));
  }
}
