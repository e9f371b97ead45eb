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
  void otherAddressesNeedUsers(String host) {
    assertThatThrownBy(() -> Settings.parse(List.of("--db", "d", "--host", host)))
        .hasMessageContaining("needs --users");
    assertThat(Settings.parse(List.of("--db", "d", "--host", host, "--users", "u")).users())
        .isNotNull();
  }

  @Test
  void loopbackIsTheDefault() {
    assertThat(Settings.parse(List.of("--db=d")).address().getHostAddress()).isEqualTo("127.0.0.1");
  }

  @ParameterizedTest
  @CsvSource({
    "--port=65536, --port must be from 0 to 65535",
    "--port, needs a value",
    "--query-timeout=30, must be a time such as 30s",
    "--memory=lots, must be a size",
    "--max-request=2GB, 1GB at most",
    "--tls-key=k, needs --tls-cert",
    "--password=x, unknown option '--password'"
  })
  void badOptionIsRefused(String option, String message) {
    assertThatThrownBy(() -> Settings.parse(List.of("--db", "d", option)))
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
    start("--users", file);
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
