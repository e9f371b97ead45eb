package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * The lock that keeps a database's directory to one user, until it is closed or the process ends.
 *
 * <p>Closing any channel on a file drops all of the process's POSIX locks on it. So the lock file
 * is opened only by whoever has locked a second file, the guard. That lock is shared, and serves
 * only to make the JVM refuse a second one, from whichever class loader.
 */
final class DirectoryLock implements AutoCloseable {
  static final String LOCK = "herbrand.lock";
  static final String GUARD = "herbrand.guard";

  private final List<FileChannel> channels = new ArrayList<>();

  private DirectoryLock() {}

  static DirectoryLock take(Path directory) {
    DirectoryLock lock = new DirectoryLock();
    HerbrandException failure;
    try {
      if (lock.tryLock(directory.resolve(GUARD), /* shared= */ true)
          && lock.tryLock(directory.resolve(LOCK), /* shared= */ false)) {
        return lock;
      }
      failure = inUse(directory, "another process");
    } catch (OverlappingFileLockException e) {
      failure = inUse(directory, "another copy of Herbrand in this process");
    } catch (IOException e) {
      failure = FileErrors.unwritable(directory.resolve(LOCK), e);
    }
    lock.close();
    throw failure;
  }

  /** Unlike most of a channel's methods, tryLock ignores interrupts. */
  private boolean tryLock(Path file, boolean shared) throws IOException {
    FileChannel channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    channels.add(0, channel);
    return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
  }

  private static HerbrandException inUse(Path directory, String user) {
    return new HerbrandException(
            ErrorCode.DATABASE_IN_USE, "the database " + directory + " is in use by " + user)
        .withHint(
            "close it there, or share it: run herbrand serve --db "
                + directory
                + " and connect to jdbc:herbrand://HOST:PORT");
  }

  @Override
  public void close() {
    channels.forEach(FileErrors::closeQuietly);
  }
}
