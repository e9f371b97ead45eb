package io.herbrand.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The packaged server in a process of its own, on a free loopback port and with no login. For tests
 * named *IT.
 */
public final class ServerProcess implements AutoCloseable {
  private static final String LISTENING = "herbrand serve: listening on ";

  private final Process process;
  private final BufferedReader output;
  private final String url;

  private ServerProcess(Process process) throws IOException {
    this.process = process;
    this.output = process.inputReader();
    String line = output.readLine();
    if (line == null || !line.startsWith(LISTENING)) {
      close();
      throw new IOException("the server did not start: " + line + "\n" + restOfOutput());
    }
    this.url = line.substring(LISTENING.length());
  }

  /** Serves the database {@code db} under a directory, which is also its working directory. */
  public static ServerProcess start(Path directory, String... options) throws IOException {
    return start(directory, Map.of(), options);
  }

  public static ServerProcess start(
      Path directory, Map<String, String> variables, String... options) throws IOException {
    Path jars = Files.createTempDirectory(directory, "jars");
    Path cli = jars.resolve("herbrand-cli.jar");
    Files.copy(Shell.CHECKOUT.resolve("cli/target/herbrand-cli.jar"), cli);
    Files.createSymbolicLink(
        jars.resolve("herbrand-jdbc.jar"),
        Shell.CHECKOUT.resolve("jdbc-driver/target/herbrand-jdbc.jar"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-jar", cli.toString()));
    command.addAll(List.of("serve", "--db", "db", "--port", "0", "--trust"));
    command.addAll(List.of(options));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.endsWith("_OPTIONS"));
    builder.environment().putAll(variables);
    return new ServerProcess(builder.start());
  }

  public String url() {
    return url;
  }

  /** Sends SIGTERM, and returns the exit code. */
  public int terminate() {
    // Unlike the process itself, its handle leaves the output open.
    process.toHandle().destroy();
    return process.onExit().join().exitValue();
  }

  /** All that it has printed since it began to listen. It must have ended. */
  public String restOfOutput() {
    return output.lines().collect(Collectors.joining("\n"));
  }

  @Override
  public void close() {
    terminate();
  }
}
