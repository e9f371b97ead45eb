package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PasswordLoginsTest {
  private static final String HERE = "127.0.0.1";

  @Test
  void fullLaneDoesNotTellARememberedPasswordFromAWrongOne(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("users.txt");
    String hash = PasswordHash.of("right", 1);
    Files.write(file, List.of("ada admin " + hash, "rob read-only " + hash));
    PasswordLogins logins = new PasswordLogins(file, line -> {});
    try {
      logins.check("ada", "right", HERE).join();
      logins.check("rob", "right", HERE).join();
      // No attempt can leave its lane while this monitor is held.
      synchronized (logins) {
        for (String guess : List.of("a", "b", "c")) {
          assertThat(logins.check("ada", guess, HERE)).isNotDone();
        }
        for (String guess : List.of("wrong", "right")) {
          assertThatThrownBy(() -> logins.check("ada", guess, HERE).join())
              .hasMessageContaining("too many logins");
        }
        assertThat(logins.check("rob", "right", HERE)).isCompleted();
      }
    } finally {
      logins.close();
    }
  }
}
