package io.herbrand.cli.clients;

import io.herbrand.cli.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class RemoteClientsIT extends ClientChecks {
  private ServerProcess server;

  @Override
  String start(Path directory) throws IOException {
    server = ServerProcess.start(directory);
    return server.url();
  }

  @AfterAll
  void stop() {
    server.close();
  }
}
