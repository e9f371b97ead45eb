package io.herbrand.connectors.chronicle;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * This JVM's hold on the file of one shared table. There is one for all databases, because the lock
 * by which other processes know that the file is in use belongs to the process. The map is opened
 * on demand, and closed by the last user to leave.
 */
public final class OpenMapFile {
  private static final int ENTRY_OVERHEAD_BYTES = 16;
  private static final long POLL_MILLIS = 20;
  private static final Map<Path, OpenMapFile> IN_USE = new HashMap<>();

  private final Path path;

  /** Shared while the map is worked on, and exclusive while it is opened or closed. */
  private final ReadWriteLock state = new ReentrantReadWriteLock();

  /**
   * Keeps the statements of this JVM from meeting each other's writes while those are half done.
   */
  private final ReadWriteLock rows = new ReentrantReadWriteLock();

  private @Nullable TextMap map;
  private String identity = "";
  private int users;

  private OpenMapFile(Path path) {
    this.path = path;
  }

  /** Each call needs a {@link #release}. */
  public static OpenMapFile hold(Path path) {
    synchronized (IN_USE) {
      OpenMapFile open = IN_USE.computeIfAbsent(path, OpenMapFile::new);
      open.users++;
      return open;
    }
  }

  public void release() {
    synchronized (IN_USE) {
      users--;
      if (users == 0) {
        IN_USE.remove(path);
        close();
      }
    }
  }

  /** Gives the lock that it has taken. */
  Lock lockRows(boolean exclusive, RunContext context) {
    Lock lock = exclusive ? rows.writeLock() : rows.readLock();
    boolean interrupted = Thread.interrupted();
    try {
      while (!lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        context.check();
      }
      return lock;
    } catch (InterruptedException e) {
      interrupted = true;
      throw new HerbrandException(ErrorCode.CANCELLED, "the statement was interrupted");
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Makes the file, unless it is there and holds something. */
  void create(MapSize size) {
    TextMap.Library library = ChronicleLoader.library();
    exclusively(
        () -> {
          if (Files.exists(path) && !(Files.isRegularFile(path) && Files.size(path) == 0)) {
            return;
          }
          close();
          // A map that runs out of disk as it is made stays behind unfinished.
          if (Files.getFileStore(path.getParent()).getUsableSpace() / size.rows()
              < 2 * (size.rowBytes() + ENTRY_OVERHEAD_BYTES)) {
            throw new HerbrandException(ErrorCode.IO, "the disk has no room for " + path)
                .withHint("give it a smaller CAPACITY");
          }
          map = library.create(path, size);
          identity = identityOnDisk();
        });
  }

  /** Writes the map's pages to the disk. A channel would be closed for all by an interrupt. */
  void sync() {
    TextMap.Library library = ChronicleLoader.library();
    try {
      RandomAccessFile descriptor = library.holdDescriptor(path);
      try {
        descriptor.getFD().sync();
      } finally {
        library.releaseDescriptor(path);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Lets go of a file that has been deleted or replaced, whose rows nobody else would see. */
  void followFile() {
    if (isOtherThan(identityOnDisk())) {
      exclusively(this::close);
    }
  }

  private boolean isOtherThan(String file) {
    state.readLock().lock();
    try {
      return map != null && !file.equals(identity);
    } finally {
      state.readLock().unlock();
    }
  }

  /** Does work that changes nothing if it meets a lock, as it is done again after a recovery. */
  <T extends @Nullable Object> T use(RunContext context, Function<TextMap, T> work) {
    try {
      return attempt(context, work);
    } catch (TextMap.Locked first) {
      exclusively(this::recover);
      try {
        return attempt(context, work);
      } catch (TextMap.Locked second) {
        throw locked();
      }
    }
  }

  private <T extends @Nullable Object> T attempt(RunContext context, Function<TextMap, T> work) {
    while (true) {
      state.readLock().lock();
      try {
        if (map != null) {
          return work.apply(map);
        }
      } catch (HerbrandException | TextMap.Locked e) {
        throw e;
      } catch (RuntimeException | AssertionError | InternalError e) {
        // An InternalError is how Java reports a mapped page that the disk cannot supply.
        throw failure(e);
      } finally {
        state.readLock().unlock();
      }
      exclusively(() -> open(context));
    }
  }

  private void open(RunContext context) throws IOException {
    if (map != null) {
      return;
    }
    TextMap.Library library = ChronicleLoader.library();
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw new HerbrandException(ErrorCode.IO, path + " is no file");
    }
    RandomAccessFile descriptor = library.holdDescriptor(path);
    boolean lockedByOtherCopy = false;
    try {
      MapHeader.await(path, descriptor, context);
      identity = identityOnDisk();
      map = library.open(path);
    } catch (RuntimeException e) {
      lockedByOtherCopy = rootOf(e) instanceof OverlappingFileLockException;
      throw lockedByOtherCopy ? openElsewhere() : e;
    } finally {
      // The descriptor then stays open for good, since closing it would drop that lock.
      if (!lockedByOtherCopy) {
        library.releaseDescriptor(path);
      }
    }
    if (!map.holdsText()) {
      close();
      throw new HerbrandException(
          ErrorCode.TYPE_MISMATCH, path + " is a Chronicle Map, but not from String to String");
    }
  }

  /**
   * Every process that has the map open holds a shared lock on the file. If none does, the one that
   * locked the segment is dead. Otherwise the map stays closed here, so that another can recover.
   */
  private void recover() throws IOException {
    close();
    // Chronicle takes no such lock on Windows.
    if (File.separatorChar != '/') {
      throw locked();
    }
    if (!Files.exists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    TextMap.Library library = ChronicleLoader.library();
    RandomAccessFile descriptor = library.holdDescriptor(path);
    try (FileLock alone = descriptor.getChannel().tryLock()) {
      if (alone == null) {
        throw locked();
      }
    } catch (OverlappingFileLockException e) {
      throw locked();
    } finally {
      library.releaseDescriptor(path);
    }
    library.recover(path);
  }

  private HerbrandException openElsewhere() {
    return new HerbrandException(
            ErrorCode.IO,
            path + " is open in this JVM under another name, or in another copy of Chronicle Map")
        .withHint("use one name for the file, and let one class loader load Chronicle Map");
  }

  private HerbrandException locked() {
    return new HerbrandException(
            ErrorCode.LOCK_TIMEOUT,
            "a part of %s has been locked for %d seconds".formatted(path, TextMap.PATIENCE_SECONDS))
        .withHint(
            "if a process died while it used the map, stop the others that have it open;"
                + " the next statement then repairs it");
  }

  private void close() {
    TextMap closing = map;
    map = null;
    if (closing != null) {
      closing.close();
    }
  }

  private String identityOnDisk() {
    try {
      return String.valueOf(Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    } catch (IOException e) {
      return "";
    }
  }

  private interface FileWork {
    void run() throws IOException;
  }

  private void exclusively(FileWork work) {
    // A pending interrupt would close the channel that the map keeps for all threads.
    boolean interrupted = Thread.interrupted();
    state.writeLock().lock();
    try {
      work.run();
    } catch (HerbrandException e) {
      throw e;
    } catch (NoSuchFileException e) {
      throw new HerbrandException(ErrorCode.IO, e.getFile() + " does not exist")
          .withHint("put it back, or make an empty one with CREATE OR REPLACE SHARED TABLE");
    } catch (IOException | RuntimeException | AssertionError | InternalError e) {
      throw failure(e);
    } catch (LinkageError e) {
      throw ChronicleLoader.unavailable(e);
    } finally {
      state.writeLock().unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Throwable rootOf(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root;
  }

  private HerbrandException failure(Throwable failure) {
    Throwable root = rootOf(failure);
    String reason = root.getMessage() == null ? root.toString() : root.getMessage();
    HerbrandException error =
        new HerbrandException(
            ErrorCode.IO, "cannot use " + path + ": " + reason.lines().findFirst().orElse(""));
    error.initCause(failure);
    return error;
  }
}
