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
 * Maps a file in a way that an interrupt does not break. An interrupt closes a channel, so each
 * attempt has one of its own. The thread keeps its flag.
 */
final class UninterruptedChannel {
  private UninterruptedChannel() {}

  /** A little-endian mapping of the start of a file, which must be that long. */
  static ByteBuffer map(Path file, MapMode mode, int length) throws IOException {
    Set<StandardOpenOption> options =
        mode.equals(MapMode.READ_ONLY)
            ? Set.of(StandardOpenOption.READ)
            : Set.of(StandardOpenOption.READ, StandardOpenOption.WRITE);
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try (FileChannel channel = FileChannel.open(file, options)) {
          return channel.map(mode, 0, length).order(ByteOrder.LITTLE_ENDIAN);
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
