package io.herbrand.connectors.chronicle;

import io.herbrand.storage.limit.RunContext;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An open map file from text to text, for any number of threads. It hides Chronicle's classes from
 * the rest of Herbrand. Each call locks one segment, and fails with {@link Locked} if it cannot.
 * This is public because its implementation may have another class loader.
 */
public interface TextMap extends AutoCloseable {
  /** How long anything waits for another process. */
  int PATIENCE_SECONDS = 3;

  /** Whether its keys and values are strings. If not, it may only be closed. */
  boolean holdsText();

  int segments();

  void readSegment(int segment, BiConsumer<String, String> reader, RunContext context);

  /** Returns once nobody holds a lock on the segment. */
  void awaitSegment(int segment, RunContext context);

  /** Tells {@code removed} of each intact entry, just before it goes. */
  void clearSegment(
      int segment, String keptKey, BiConsumer<String, String> removed, RunContext context);

  @Nullable String get(String key, RunContext context);

  /** Makes the edit if the entry is as it expects, and says whether it was. */
  boolean apply(EntryEdit edit, RunContext context);

  @Override
  void close();

  /** Creates, opens and repairs map files. */
  interface Library {
    /**
     * The one descriptor that the library has for a file, until {@link #releaseDescriptor}. Closing
     * any other would drop the locks of the whole process, the application's own too.
     */
    RandomAccessFile holdDescriptor(Path file) throws IOException;

    void releaseDescriptor(Path file) throws IOException;

    /** Opens the map that another process has just made, if there is one. */
    TextMap create(Path file, MapSize size) throws IOException;

    TextMap open(Path file) throws IOException;

    /** Frees all locks and drops half-written entries. Nobody may have the file open. */
    void recover(Path file) throws IOException;
  }

  /** A segment has stayed locked for longer than a running process would hold it. */
  final class Locked extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
