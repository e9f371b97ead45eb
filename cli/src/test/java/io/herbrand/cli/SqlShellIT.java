package io.herbrand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code herbrand sql} from the packaged jars, as a process of its own. */
class SqlShellIT {
  private static final String JAVA =
      "\"$JAVA_HOME/bin/java\" --enable-native-access=ALL-UNNAMED -XX:TieredStopAtLevel=1"
          + " -cp cli/target/herbrand-cli.jar:jdbc-driver/target/herbrand-jdbc.jar";

  @TempDir Path scratch;
  private int seen;

  @Test
  void scriptLoadsNoLineEditor() {
    Shell.Run run =
        new Shell(Shell.CHECKOUT, scratch, Map.of())
            .run(JAVA + " -verbose:class io.herbrand.cli.Main sql -e '\\dn' -e '\\i /dev/null'");
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .contains("io.herbrand.cli.sql.CatalogPrinter")
        .doesNotContain("org.jline");
  }

  /** {@code script} gives it a terminal, where Ctrl-C is a signal. */
  @Tag("slow")
  @EnabledOnOs(OS.LINUX)
  @Timeout(120)
  @ParameterizedTest
  @ValueSource(strings = {"xterm", "dumb", "unknown-terminal"})
  void ctrlCNeverLeaves(String terminalType) throws IOException, InterruptedException {
    // A build in the background ignores the signal, and its children would inherit that.
    String command =
        "stty cols 200 rows 50; exec env --default-signal=INT "
            + JAVA
            + " -Dherbrand.terminal=true -Dherbrand.progress=true io.herbrand.cli.Main sql";
    ProcessBuilder builder =
        new ProcessBuilder("script", "-qec", command, "/dev/null")
            .directory(Shell.CHECKOUT.toFile())
            .redirectErrorStream(true)
            .redirectOutput(scratch.resolve("screen").toFile());
    Map<String, String> environment = builder.environment();
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SHELL", "/bin/sh");
    environment.put("TERM", terminalType);
    environment.put("HERBRAND_HISTORY", scratch.resolve("history").toString());
    Process shell = builder.start();
    try {
      press(shell, "", "herbrand> ");
      press(shell, "SELECT 'half\r", " '> ");
      press(shell, "\003", "herbrand> ");
      press(
          shell,
          "WITH RECURSIVE n(i) AS (SELECT 1::BIGINT UNION SELECT i + 1 FROM n) SELECT count(*) FROM n;\r",
          "running: ");
      press(shell, "\003", "herbrand> ");
      press(shell, "SELECT 600 * 7;\r\\q\r", "4200");
      assertThat(shell.waitFor()).isZero();
      assertThat(screen()).contains("Cancelled.").doesNotContain("WARNING");
      assertThat(scratch.resolve("history")).content().contains("600 * 7").doesNotContain("half");
    } finally {
      shell.descendants().forEach(ProcessHandle::destroyForcibly);
      shell.destroyForcibly();
    }
  }

  private void press(Process shell, String keys, String awaited)
      throws IOException, InterruptedException {
    shell.getOutputStream().write(keys.getBytes(UTF_8));
    shell.getOutputStream().flush();
    while (shell.isAlive() && screen().indexOf(awaited, seen) < 0) {
      Thread.sleep(20);
    }
    assertThat(screen().substring(seen)).contains(awaited);
    seen = screen().indexOf(awaited, seen) + awaited.length();
  }

  private String screen() throws IOException {
    return Files.readString(scratch.resolve("screen"));
  }
}
