package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A folder of parts, as Spark and Hadoop write it. A program cuts parts at any row, so every line
 * but the header is a row, whatever it looks like.
 */
final class PartFolder {
  private static final String UNFINISHED = "_temporary";

  private static final String NO_HEADER = "if no part has a header, add HEADER false";

  /**
   * How the first part that is not empty starts, as all others must.
   *
   * @param header null if it has none
   */
  record Start(String file, @Nullable List<String> header) implements Serializable {}

  private PartFolder() {}

  /** The empty path would be the working directory, which nobody means by it. */
  static boolean isAt(Path path) {
    return !path.toString().isEmpty() && Files.isDirectory(path);
  }

  /** At least one, in the order of their names. */
  static List<LocalFile> list(Path folder, RunContext context) throws IOException {
    List<Path> paths = entries(folder);
    long[] offsets = new long[paths.size() + 1];
    for (int i = 0; i < paths.size(); i++) {
      context.check();
      offsets[i + 1] = offsets[i] + sizeOfPart(folder, paths.get(i));
    }
    List<LocalFile> parts = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      ReadProgress share =
          new ReadProgress(
              context.progress(), folder.toString(), offsets[i], offsets[paths.size()]);
      parts.add(new LocalFile(paths.get(i).toString(), null, share, offsets[i + 1] - offsets[i]));
    }
    return parts;
  }

  /**
   * A file from its first row on. Fails if it is a part that starts unlike the folder's first.
   *
   * @param targets null if the columns are inferred
   */
  static FilePart rowsOf(CsvFile file, CsvLayout layout, @Nullable TargetColumns targets) {
    FilePart whole = new FilePart(file, layout.skipped());
    Start start = layout.folder();
    SampleLine first =
        start == null
            ? null
            : RecordSample.firstLine(
                whole, layout.dialect(), layout.options(), layout.width() == 1);
    if (start == null || first == null) {
      return whole;
    }
    List<String> header = start.header();
    if (header == null) {
      if (layout.options().header() == CsvOptions.Header.UNSTATED
          && (targets == null ? hasHeader(whole, layout) : targets.areNamedBy(first))) {
        throw first.error(
            "this part seems to have a header, but " + start.file() + " has none",
            "give a header to every part or to none; " + NO_HEADER);
      }
      return whole;
    } else if (!first.cells().equals(header)) {
      throw first.error(
          "this part does not start with the header of %s: %s"
              .formatted(start.file(), difference(first, header)),
          "give every part the same header, or load this one by itself; " + NO_HEADER);
    }
    return new FilePart(file, first.lastLine());
  }

  private static boolean hasHeader(FilePart part, CsvLayout layout) {
    List<SampleLine> lines =
        RecordSample.read(List.of(part.file()), layout.dialect(), part.skipped(), layout.options())
            .lines();
    return !lines.isEmpty() && HeaderDetector.of(lines, 0, false) == HeaderVerdict.HEADER;
  }

  private static String difference(SampleLine line, List<String> header) {
    if (line.width() != header.size()) {
      return "the number of fields is %s, not %s".formatted(line.width(), header.size());
    }
    int field = 0;
    while (line.cell(field).equals(header.get(field))) {
      field++;
    }
    return "field %s is '%s', not '%s'".formatted(field + 1, line.cell(field), header.get(field));
  }

  private static List<Path> entries(Path folder) throws IOException {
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
      throw CsvFile.unreadable(entry.toString(), e);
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
