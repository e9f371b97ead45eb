package io.herbrand.storage.file;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** The real file system, through calls that an interrupt does not break. */
final class LocalDisk implements Disk {
  private static final boolean SYNCS_DIRECTORIES = File.separatorChar == '/';
  private static final long UNMAP_WAIT_NANOS = 200_000_000;

  private final AtomicBoolean hasDeleted = new AtomicBoolean();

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
      hasDeleted.set(true);
    }
  }

  @Override
  public void syncDirectory(Path directory) throws IOException {
    if (SYNCS_DIRECTORIES) {
      Uninterrupted.force(directory);
    }
  }

  /** A deleted file keeps its space while it is mapped, and only the collector unmaps it. */
  private boolean freeDeletedFiles() {
    if (!hasDeleted.getAndSet(false)) {
      return false;
    }
    System.gc();
    LockSupport.parkNanos(UNMAP_WAIT_NANOS);
    return true;
  }

  private final class OpenFile implements Output {
    private final RandomAccessFile file;

    OpenFile(RandomAccessFile file) {
      this.file = file;
    }

    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      try {
        file.seek(position);
        file.write(bytes, 0, length);
      } catch (IOException e) {
        if (!freeDeletedFiles()) {
          throw e;
        }
        write(position, bytes, length);
      }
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
