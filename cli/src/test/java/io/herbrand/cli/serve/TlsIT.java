package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.cli.ServerProcess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** TLS with certificates as OpenSSL makes them. They name 127.0.0.1, and not localhost. */
@Tag("slow")
class TlsIT extends ServerFixture {
  private void openssl(String arguments) throws IOException {
    Process process =
        new ProcessBuilder(("openssl " + arguments).split(" ", -1))
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
  }

  private void certify(String name, String keyCommand) throws IOException {
    openssl(keyCommand.replace("KEY", name + ".key"));
    openssl(
        "req -x509 -key %s.key -out %s.pem -subj /CN=%s -addext subjectAltName=IP:127.0.0.1"
            .formatted(name, name, name));
  }

  private void certify(String name) throws IOException {
    certify(name, "ecparam -name prime256v1 -genkey -out KEY");
  }

  private String file(String name) {
    return directory.resolve(name).toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "genpkey -algorithm RSA -out KEY",
        "genrsa -traditional -out KEY",
        "ecparam -name prime256v1 -genkey -out KEY",
        "ecparam -name secp384r1 -genkey -out KEY",
        "genpkey -algorithm ed25519 -out KEY"
      })
  void servesWithEachFormOfKey(String keyCommand) throws Exception {
    certify("ours", keyCommand);
    start("--tls-cert", file("ours.pem"), "--tls-key", file("ours.key"));
    assertThat(query(connect(";tls_ca=" + file("ours.pem")), "SELECT 1")).containsExactly("1");
  }

  /** The jar holds only a part of the library that converts such a key. */
  @Test
  void packagedServerReadsAKeyInAnOlderForm() throws Exception {
    certify("ours");
    try (ServerProcess process =
            ServerProcess.start(directory, "--tls-cert", "ours.pem", "--tls-key", "ours.key");
        Connection connection =
            DriverManager.getConnection(process.url() + ";tls_ca=" + file("ours.pem"))) {
      assertThat(query(connection, "SELECT 1")).containsExactly("1");
    }
  }

  @Test
  void servesFromAStoreAndReclaimsOverTls() throws Exception {
    certify("ours");
    openssl("pkcs12 -export -in ours.pem -inkey ours.key -out ours.p12 -passout pass:secret");
    assertThatThrownBy(() -> start("--tls-cert", file("ours.p12")))
        .hasMessageContaining("HERBRAND_TLS_PASSWORD");
    try (ServerProcess process =
        ServerProcess.start(
            directory, Map.of("HERBRAND_TLS_PASSWORD", "secret"), "--tls-cert", "ours.p12")) {
      String url = process.url() + ";tls_ca=" + file("ours.pem");
      Connection dying = DriverManager.getConnection(url);
      execute(dying, "BEGIN", "CREATE TABLE t (a INT)");
      dying.abort(Runnable::run);
      try (Connection other = DriverManager.getConnection(url)) {
        execute(other, "CREATE TABLE t (b INT)");
        assertThat(query(other, "SELECT b FROM t")).isEmpty();
      }
    }
  }

  @Test
  void driverChecksIssuerAndHost() throws Exception {
    certify("ours");
    certify("theirs");
    start("--tls-cert", file("ours.pem"), "--tls-key", file("ours.key"));
    assertThat(assertFails("08001", this::connect)).hasMessageContaining("tls_ca=");
    assertFails("08001", () -> connect(";tls_ca=" + file("theirs.pem")));
    assertThat(assertFails("08001", () -> connect(";tls_ca=" + file("none.pem"))))
        .hasMessageContaining("no file");
    String byName = "jdbc:herbrand://localhost:" + server.port();
    assertThat(
            assertFails(
                "08001", () -> DriverManager.getConnection(byName + ";tls_ca=" + file("ours.pem"))))
        .hasMessageContaining("matching localhost");
    assertThat(assertFails("08001", () -> connect(";tls=false"))).hasMessageContaining("tls=true");
  }

  @Test
  void driverNeverFallsBackToPlainText() {
    start();
    assertFails("08001", () -> connect(";tls=true"));
  }

  @Test
  void wrongKeyIsRefusedAtTheStart() throws IOException {
    certify("ours");
    certify("theirs");
    assertThatThrownBy(() -> start("--tls-cert", file("ours.pem"), "--tls-key", file("theirs.key")))
        .hasMessageContaining("not the certificate's key");
    assertThatThrownBy(() -> start("--tls-cert", file("ours.pem")))
        .hasMessageContaining("--tls-key");
  }
}
