package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds the parts in a folder as Spark and Hadoop write it, and refuses any other folder. */
final class Folder {
  private static final String UNFINISHED = "_temporary";

  private Folder() {}

  /** The empty path would be the working directory, which nobody means by it. */
  static boolean isAt(Path path) {
    return !path.toString().isEmpty() && Files.isDirectory(path);
  }

  /** At least one, in the order of their names. */
  static List<CsvFile> parts(Path folder, CsvOptions options, Cancellation cancellation)
      throws IOException {
    List<Path> paths = list(folder);
    long[] offsets = new long[paths.size() + 1];
    for (int i = 0; i < paths.size(); i++) {
      cancellation.check();
      offsets[i + 1] = offsets[i] + sizeOfPart(folder, paths.get(i));
    }
    List<CsvFile> parts = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      cancellation.check();
      Progress.Share share =
          new Progress.Share(folder.toString(), offsets[i], offsets[paths.size()]);
      try {
        parts.add(new CsvFile(paths.get(i), options, share));
      } catch (IOException e) {
        throw CsvFile.unreadable(paths.get(i), e);
      }
    }
    return parts;
  }

  private static List<Path> list(Path folder) throws IOException {
    List<Path> paths = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = name(entry);
        if (name.equals(UNFINISHED)) {
          throw refused(
              folder,
              "it holds " + UNFINISHED + ", so its writer has not finished or has failed",
              "wait for the job to end, or run it again");
        }
        // The column of a partition may have a name that starts with an underscore.
        if (!(name.startsWith("_") || name.startsWith(".")) || isPartition(entry)) {
          paths.add(entry);
        }
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    if (paths.isEmpty()) {
      throw refused(
          folder,
          "the folder has no parts",
          "name the folder that holds the CSV files; names that start with _ or . are left out");
    }
    Collections.sort(paths);
    return paths;
  }

  private static long sizeOfPart(Path folder, Path entry) {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(entry, BasicFileAttributes.class);
    } catch (IOException e) {
      throw CsvFile.unreadable(entry, e);
    }
    if (isPartition(entry)) {
      throw refused(
          folder,
          "it holds the partition " + name(entry) + ", whose column is not in the files",
          "write it without partitionBy, or load each partition's folder by itself");
    } else if (!attributes.isRegularFile()) {
      throw refused(
          folder,
          "it holds "
              + name(entry)
              + ", which is "
              + (attributes.isDirectory() ? "a folder" : "no regular file"),
          "move it away, or load it by itself");
    }
    String format = OtherFormats.ofName(name(entry));
    if (format != null) {
      throw CsvFile.notCsv(entry, format);
    }
    return attributes.size();
  }

  private static boolean isPartition(Path entry) {
    return name(entry).indexOf('=') > 0 && !name(entry).startsWith(".") && Files.isDirectory(entry);
  }

  private static String name(Path entry) {
    return String.valueOf(entry.getFileName());
  }

  private static HerbrandException refused(Path folder, String problem, String hint) {
    return new HerbrandException(ErrorCode.IO, "cannot read " + folder + ": " + problem)
        .withHint(hint);
  }
}
