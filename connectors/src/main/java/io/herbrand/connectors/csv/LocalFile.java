package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import io.herbrand.storage.limit.RunContext;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file of this machine that is loaded, by itself or as a part of a folder that Spark wrote.
 *
 * @param piped the content of a pipe, which gives its bytes only once
 * @param progress is told how many of its bytes have been read
 */
record LocalFile(String name, long size, byte @Nullable [] piped, LongConsumer progress)
    implements ByteSource {
  /** The file or the folder at a path. The progress of a part counts as that of the folder. */
  static LoadSource sourceAt(Path path, RunContext context) {
    String name = path.toString();
    OtherFormats.checkName(name, "read");
    boolean isFolder = Files.isDirectory(path);
    List<LocalFile> files = new ArrayList<>();
    AtomicLong total = new AtomicLong();
    for (Path file : isFolder ? partsOf(path) : List.of(path)) {
      context.check();
      try {
        byte[] piped = Files.isRegularFile(file) ? null : drain(file);
        long size = piped == null ? Files.size(file) : piped.length;
        long before = total.getAndAdd(size);
        LongConsumer told = read -> context.progress().advanced(name, before + read, total.get());
        files.add(new LocalFile(file.toString(), size, piped, told));
      } catch (IOException e) {
        throw TextFile.unreadable(file.toString(), e);
      }
    }
    return new LoadSource(name, files, isFolder);
  }

  @Override
  public InputStream open(long offset) throws IOException {
    InputStream stream =
        piped == null ? Files.newInputStream(Path.of(name)) : new ByteArrayInputStream(piped);
    return new FilterInputStream(stream) {
      private long position = stream.skip(offset);

      @Override
      public int read(byte[] into, int start, int length) throws IOException {
        int count = in.read(into, start, length);
        position += Math.max(count, 0);
        progress.accept(position);
        return count;
      }
    };
  }

  /** The parts of a folder, which are at least one, in the order of their names. */
  private static List<Path> partsOf(Path folder) {
    if (folder.toString().isEmpty()) {
      // The empty path would be the working directory, which nobody means by it.
      throw IoErrors.cannot("read", folder, "it is a directory");
    } else if (Files.exists(folder.resolve("_temporary"))) {
      String hint = "wait for the job to end, or run it again";
      throw refusal(folder, "_temporary, so its writer has not finished or has failed", hint);
    }
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> parts = entries.sorted().filter(entry -> isPart(folder, entry)).toList();
      if (parts.isEmpty()) {
        String hint =
            "name the folder that holds the CSV files; names that start with _ or . are left out";
        throw IoErrors.cannot("read", folder, "the folder has no parts").withHint(hint);
      }
      return parts;
    } catch (IOException | UncheckedIOException e) {
      throw IoErrors.cannot("read", folder, e);
    }
  }

  /** False for what Spark and Hadoop hide. Fails for anything else but a file. */
  private static boolean isPart(Path folder, Path entry) {
    String name = String.valueOf(entry.getFileName());
    boolean hidden = name.startsWith("_") || name.startsWith(".");
    // The column of a partition may have a name that starts with an underscore.
    if (name.indexOf('=') > 0 && !name.startsWith(".") && Files.isDirectory(entry)) {
      String hint = "write it without partitionBy, or load each partition's folder by itself";
      throw refusal(folder, "the partition " + name + ", whose column is not in the files", hint);
    } else if (!hidden && Files.exists(entry) && !Files.isRegularFile(entry)) {
      String kind = Files.isDirectory(entry) ? "a folder" : "no regular file";
      throw refusal(folder, name + ", which is " + kind, "move it away, or load it by itself");
    }
    return !hidden;
  }

  private static HerbrandException refusal(Path folder, String held, String hint) {
    return IoErrors.cannot("read", folder, "it holds " + held).withHint(hint);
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
