package io.herbrand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.cli.Shell.Run;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Runs each command of the tutorial in the archive, and compares the output that it shows. */
@Tag("slow")
@EnabledIfEnvironmentVariable(named = "HERBRAND_TEST_POSTGRESQL", matches = ".+")
class TutorialIT {
  private static final Pattern STEP =
      Pattern.compile("```sh\n([^`]*)```\n(?:\n```text\n([^`]*)```)?");
  private static final String PORT = "8765";
  private static final String DATABASE = "tutorial";

  @TempDir Path temporary;

  @Test
  void commandsPrintWhatThePageShows() throws IOException {
    Shell shell = Shell.inUnpackedArchive(temporary, variables());
    assertThat(shell.run("psql -q -d postgres -c 'CREATE DATABASE " + DATABASE + "'").err())
        .isEmpty();
    Matcher step = STEP.matcher(Files.readString(shell.directory().resolve("docs/tutorial.md")));
    Process server = null;
    String port = PORT;
    int outputs = 0;
    try {
      while (step.find()) {
        if (step.group(1).startsWith("./herbrand serve")) {
          server = shell.prepare("exec " + step.group(1).replace(PORT, "0")).start();
          assertThat(server.errorReader().readLine()).endsWith("parts-db/herbrand.password");
          String listening = server.errorReader().readLine();
          port = listening.substring(listening.lastIndexOf(':') + 1);
        } else {
          Run run = shell.run(step.group(1).replace(":" + PORT + ";", ":" + port + ";"));
          String shown = Objects.requireNonNullElse(step.group(2), "");
          assertThat(run).as(step.group(1)).isEqualTo(new Run(0, shown, ""));
          outputs += shown.isEmpty() ? 0 : 1;
        }
      }
    } finally {
      if (server != null) {
        server.destroy();
        server.onExit().join();
      }
      shell.run("psql -q -d postgres -c 'DROP DATABASE " + DATABASE + " WITH (FORCE)'");
    }
    assertThat(outputs).isEqualTo(4);
  }

  private static Map<String, String> variables() {
    URI server = URI.create(System.getenv("HERBRAND_TEST_POSTGRESQL").substring("jdbc:".length()));
    Map<String, String> variables = new HashMap<>();
    for (String parameter : server.getQuery().split("&")) {
      String[] pair = parameter.split("=", 2);
      variables.put(pair[0].equals("user") ? "PGUSER" : "PGPASSWORD", pair[1]);
    }
    variables.put("PGHOST", server.getHost());
    variables.put("PGPORT", Integer.toString(server.getPort()));
    variables.put("PGDATABASE", DATABASE);
    variables.put("DRIVER", "lib/herbrand-jdbc.jar");
    variables.put(
        "PATH", Path.of(System.getProperty("java.home"), "bin") + ":" + System.getenv("PATH"));
    return variables;
  }
}
