package io.herbrand.storage.file;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;

/** The {@link Disk} of the real file system, through calls that an interrupt does not break. */
final class LocalDisk implements Disk {
  private static final boolean SYNCS_DIRECTORIES = File.separatorChar == '/';
  private static final long UNMAP_WAIT_NANOS = 200_000_000;

  private volatile boolean hasDeleted;

  @Override
  public void create(Path file) throws IOException {
    Files.createFile(file);
  }

  @Override
  public Output open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString());
    }
    AsynchronousFileChannel channel = AsynchronousFileChannel.open(file, StandardOpenOption.WRITE);
    try {
      return new OpenFile(this, new RandomAccessFile(file.toFile(), "rw"), channel);
    } catch (IOException e) {
      FileErrors.closeQuietly(channel);
      throw e;
    }
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(Path file) throws IOException {
    if (Files.deleteIfExists(file)) {
      hasDeleted = true;
    }
  }

  @Override
  public void syncDirectory(Path directory) throws IOException {
    if (!SYNCS_DIRECTORIES) {
      return;
    }
    try {
      force(directory);
    } catch (IOException e) {
      // Some file systems have no such call, and PostgreSQL goes on there too.
      if (!isUnsupported(e)) {
        throw e;
      }
    }
  }

  private static void force(Path path) throws IOException {
    try (AsynchronousFileChannel channel =
        AsynchronousFileChannel.open(path, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  /**
   * Whether a sync failed with EINVAL. Java gives only the system's words for that, in the user's
   * language, so they are compared with those for a device that cannot be synced.
   */
  private static boolean isUnsupported(IOException failure) {
    String words = String.valueOf(failure.getMessage());
    try {
      force(Path.of("/dev/null"));
    } catch (IOException known) {
      if (words.equals(known.getMessage())) {
        return true;
      }
    }
    return words.startsWith("Invalid argument");
  }

  /** A deleted file keeps its space while it is mapped, and only the collector unmaps it. */
  private static void freeDeletedFiles() {
    System.gc();
    LockSupport.parkNanos(UNMAP_WAIT_NANOS);
  }

  /**
   * A file that is synced through a channel. Only a channel's sync makes macOS flush the drive. No
   * interrupt closes this kind of channel, and it syncs on the caller's thread.
   */
  private record OpenFile(LocalDisk disk, RandomAccessFile file, AsynchronousFileChannel channel)
      implements Output {
    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      try {
        put(position, bytes, length);
      } catch (IOException e) {
        if (!disk.hasDeleted) {
          throw e;
        }
        freeDeletedFiles();
        put(position, bytes, length);
      }
    }

    private void put(long position, byte[] bytes, int length) throws IOException {
      file.seek(position);
      file.write(bytes, 0, length);
    }

    @Override
    public void truncate(long length) throws IOException {
      file.setLength(length);
    }

    @Override
    public void sync() throws IOException {
      channel.force(true);
    }

    @Override
    public void close() throws IOException {
      try (channel) {
        file.close();
      }
    }
  }
}
