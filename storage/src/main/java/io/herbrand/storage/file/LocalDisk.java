package io.herbrand.storage.file;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.locks.LockSupport;

/** The real file system, through calls that an interrupt does not break. */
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
    return new OpenFile(new RandomAccessFile(file.toFile(), "rw"));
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
    if (SYNCS_DIRECTORIES) {
      Uninterrupted.force(directory);
    }
  }

  /** A deleted file keeps its space while it is mapped, and only the collector unmaps it. */
  private static void freeDeletedFiles() {
    System.gc();
    LockSupport.parkNanos(UNMAP_WAIT_NANOS);
  }

  private final class OpenFile implements Output {
    private final RandomAccessFile file;

    OpenFile(RandomAccessFile file) {
      this.file = file;
    }

    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      try {
        put(position, bytes, length);
      } catch (IOException e) {
        if (!hasDeleted) {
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
      file.getFD().sync();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
