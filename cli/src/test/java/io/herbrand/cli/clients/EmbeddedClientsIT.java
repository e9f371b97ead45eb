package io.herbrand.cli.clients;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class EmbeddedClientsIT extends ClientChecks {
  @Override
  String start(Path directory) {
    return "jdbc:herbrand:file:" + directory.resolve("db");
  }
}
