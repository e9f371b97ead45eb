package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.ProgressListener;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file of this machine.
 *
 * @param piped the content of a pipe, which gives its bytes only once
 */
record LocalFile(String name, byte @Nullable [] piped, ReadProgress progress, long size)
    implements ByteSource {
  /** A file that is loaded by itself. */
  static LocalFile at(Path path, ProgressListener listener) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("it is a directory");
    }
    byte[] piped = Files.isRegularFile(path) ? null : drain(path);
    long size = piped == null ? Files.size(path) : piped.length;
    String name = path.toString();
    return new LocalFile(name, piped, new ReadProgress(listener, name, 0, size), size);
  }

  @Override
  public InputStream open(long offset) throws IOException {
    InputStream stream =
        piped == null ? Files.newInputStream(Path.of(name)) : new ByteArrayInputStream(piped);
    try {
      stream.skipNBytes(offset);
    } catch (IOException e) {
      stream.close();
      throw e;
    }
    return progress.watch(stream);
  }

  private static byte[] drain(Path pipe) throws IOException {
    int limit = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4);
    try (InputStream stream = Files.newInputStream(pipe)) {
      byte[] bytes = stream.readNBytes(limit);
      if (stream.read() >= 0) {
        throw new IOException("over " + (limit >> 20) + " MB must come from a file, not a pipe");
      }
      return bytes;
    }
  }
}
