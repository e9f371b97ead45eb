package io.herbrand.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs command lines in {@code sh}, on this JDK and with no JVM options from outside. */
record Shell(Path directory, Path scratch, Map<String, String> variables) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  record Run(int code, String out, String err) {}

  /** A shell in a new copy of the archive that this build has made. */
  static Shell inUnpackedArchive(Path scratch, Map<String, String> variables) throws IOException {
    Path directory = Files.createDirectory(scratch.resolve("an archive"));
    Shell shell = new Shell(directory, scratch, variables);
    Run unpacked =
        shell.run("tar xzf \"$CHECKOUT/cli/target/herbrand.tar.gz\" --strip-components=1");
    if (unpacked.code() != 0) {
      throw new IOException(unpacked.err());
    }
    return shell;
  }

  Run run(String commandLine) {
    try {
      Path out = Files.createTempFile(scratch, "run", ".out");
      Path err = Files.createTempFile(scratch, "run", ".err");
      Process process =
          prepare(commandLine).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      return new Run(
          process.onExit().join().exitValue(), Files.readString(out), Files.readString(err));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ProcessBuilder prepare(String commandLine) throws IOException {
    Path script = Files.writeString(Files.createTempFile(scratch, "run", ".sh"), commandLine);
    ProcessBuilder shell =
        new ProcessBuilder("sh", script.toString()).directory(directory.toFile());
    Map<String, String> environment = shell.environment();
    environment.keySet().removeIf(name -> name.endsWith("_OPTIONS"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("LC_ALL", "C");
    environment.put("CHECKOUT", CHECKOUT.toString());
    environment.putAll(variables);
    return shell;
  }
}
