package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.ProgressListener;
import io.herbrand.storage.limit.RunContext;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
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
  static LocalFile at(Path path, ProgressListener listener) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("it is a directory");
    }
    byte[] piped = Files.isRegularFile(path) ? null : drain(path);
    long size = piped == null ? Files.size(path) : piped.length;
    String name = path.toString();
    return new LocalFile(name, size, piped, read -> listener.advanced(name, read, size));
  }

  /** At least one part, in the order of their names. Their progress is that of the folder. */
  static List<LocalFile> partsOf(Path folder, RunContext context) throws IOException {
    if (Files.exists(folder.resolve("_temporary"), LinkOption.NOFOLLOW_LINKS)) {
      throw refusal(folder, "it holds _temporary, so its writer has not finished or has failed")
          .withHint("wait for the job to end, or run it again");
    }
    List<LocalFile> parts = new ArrayList<>();
    AtomicLong total = new AtomicLong();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path part : entries.sorted().filter(entry -> isPart(folder, entry)).toList()) {
        context.check();
        long size = Files.size(part);
        long before = total.getAndAdd(size);
        LongConsumer progress =
            read -> context.progress().advanced(folder.toString(), before + read, total.get());
        parts.add(new LocalFile(part.toString(), size, null, progress));
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    if (parts.isEmpty()) {
      throw refusal(folder, "the folder has no parts")
          .withHint(
              "name the folder that holds the CSV files; names that start with _ or . are left out");
    }
    return parts;
  }

  @Override
  public InputStream open(long offset) throws IOException {
    InputStream whole =
        piped == null ? Files.newInputStream(Path.of(name)) : new ByteArrayInputStream(piped);
    try {
      whole.skipNBytes(offset);
    } catch (IOException e) {
      whole.close();
      throw e;
    }
    return new FilterInputStream(whole) {
      private long bytesRead;

      @Override
      public int read(byte[] into, int start, int length) throws IOException {
        int count = in.read(into, start, length);
        bytesRead += Math.max(count, 0);
        progress.accept(bytesRead);
        return count;
      }
    };
  }

  /** False for what Spark and Hadoop hide. Fails for anything else but a file. */
  private static boolean isPart(Path folder, Path entry) {
    String name = String.valueOf(entry.getFileName());
    // The column of a partition may have a name that starts with an underscore.
    if (name.indexOf('=') > 0 && !name.startsWith(".") && Files.isDirectory(entry)) {
      throw refusal(folder, "it holds the partition " + name + ", whose column is not in the files")
          .withHint("write it without partitionBy, or load each partition's folder by itself");
    } else if (name.startsWith("_") || name.startsWith(".")) {
      return false;
    }
    try {
      if (Files.readAttributes(entry, BasicFileAttributes.class).isRegularFile()) {
        return true;
      }
    } catch (IOException e) {
      throw CsvFile.unreadable(entry.toString(), e);
    }
    String kind = Files.isDirectory(entry) ? "a folder" : "no regular file";
    throw refusal(folder, "it holds " + name + ", which is " + kind)
        .withHint("move it away, or load it by itself");
  }

  private static HerbrandException refusal(Path folder, String problem) {
    return CsvFile.unreadable(folder.toString(), problem);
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
