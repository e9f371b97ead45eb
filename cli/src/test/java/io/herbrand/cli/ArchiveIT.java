package io.herbrand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.cli.Shell.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the archive, unpacked outside the checkout. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  @TempDir static Path temporary;
  private static Shell shell;

  @BeforeAll
  static void unpack() throws IOException {
    shell = Shell.inUnpackedArchive(temporary, Map.of());
  }

  @Test
  void runsTheExampleOfItsReadme() throws IOException {
    Run run = shell.run("./herbrand sql examples/outage/outage.sql");
    assertThat(run.err()).isEmpty();
    assertThat(run.code()).isZero();
    assertThat(Files.readString(shell.directory().resolve("README.md")))
        .contains("```\n" + run.out() + "```");
  }

  @Test
  void hasTheDriversOfOtherDatabases() {
    String program = "#import(\"jdbc:h2:mem:\", \"\", \"\", \"SELECT 7\", p).";
    assertThat(shell.run("echo '" + program + "' | ./herbrand -silent --").out())
        .isEqualTo("{p(7)}\n");
  }

  @Test
  void copyOfTheLauncherAloneSaysWhatIsMissing() {
    Run run = shell.run("cp herbrand .. && ../herbrand -help");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("link to this script");
  }
}
