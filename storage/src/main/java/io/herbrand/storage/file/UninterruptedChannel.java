package io.herbrand.storage.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/**
 * What only a channel can do. An interrupt closes a channel, so each call has one of its own and
 * starts again if it is interrupted. The thread keeps its flag.
 */
final class UninterruptedChannel {
  private UninterruptedChannel() {}

  private interface Call<T> {
    T run() throws IOException;
  }

  /** A little-endian mapping of the start of a file, which must be that long. */
  static ByteBuffer map(Path file, MapMode mode, int length) throws IOException {
    Set<StandardOpenOption> options =
        mode.equals(MapMode.READ_ONLY)
            ? Set.of(StandardOpenOption.READ)
            : Set.of(StandardOpenOption.READ, StandardOpenOption.WRITE);
    return retry(
        () -> {
          try (FileChannel channel = FileChannel.open(file, options)) {
            return channel.map(mode, 0, length).order(ByteOrder.LITTLE_ENDIAN);
          }
        });
  }

  private static <T> T retry(Call<T> call) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try {
          return call.run();
        } catch (ClosedByInterruptException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
