package io.herbrand.benchmarks.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A private temporary directory that goes when it is closed, or when the JVM is interrupted. */
public final class ScratchDirectory implements AutoCloseable {
  private final Path path;

  private boolean closed;

  public ScratchDirectory() throws IOException {

    path = Files.createTempDirectory("herbrand-benchmark").toAbsolutePath();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  public Path path() {
    return path;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;

    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
