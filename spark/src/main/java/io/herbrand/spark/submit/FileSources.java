package io.herbrand.spark.submit;

import io.herbrand.spark.submit.csv.CsvInput;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Finds the files of an input, and their format. */
final class FileSources {
  private FileSources() {}

  static Source open(SparkSession session, Place place) {
    Configuration hadoop = session.sparkContext().hadoopConfiguration();
    Path path = Paths.resolve(place.address(), hadoop);
    try {
      FileSystem system = path.getFileSystem(hadoop);
      FileStatus status = system.getFileStatus(path);
      List<FileStatus> files = new ArrayList<>();
      addFiles(system, status, place, files);
      if (files.isEmpty()) {
        throw place.error(
            "the folder " + path + " has no parts", "names that start with _ or . are left out");
      }
      List<String> names =
          status.isDirectory()
              ? files.stream().map(file -> file.getPath().getName()).toList()
              : List.of(place.address());
      Format format = place.load() == null ? Format.of(place, names) : Format.CSV;
      return switch (format) {
        case CSV -> csv(session, place, status, files);
        case PARQUET -> parquet(session, place, path, files.get(0));
      };
    } catch (FileNotFoundException e) {
      throw place.error(
          "there is no readable file or folder " + path,
          "check the path; a pattern such as *.csv is not expanded, so name its folder");
    } catch (IOException e) {
      throw place.error(
          "cannot read " + path + ": " + e.getMessage(), "check the path and its permissions");
    }
  }

  private static void addFiles(
      FileSystem system, FileStatus status, Place place, List<FileStatus> files)
      throws IOException {
    if (!status.isDirectory()) {
      files.add(status);
      return;
    }
    FileStatus[] entries = system.listStatus(status.getPath());
    Arrays.sort(entries);
    for (FileStatus entry : entries) {
      Path path = entry.getPath();
      if (path.getName().equals("_temporary")) {
        throw place.error(
            "there is " + path + ", so the folder's writer has not finished or has failed",
            "wait for that job to end, or run it again");
      } else if (entry.isDirectory() && partitionColumn(path) != null) {
        addFiles(system, entry, place, files);
      } else if (entry.isDirectory() && !Paths.isHidden(path)) {
        throw place.error(path + " is a folder among the parts", "give it an --input of its own");
      } else if (!Paths.isHidden(path)) {
        files.add(entry);
      }
    }
  }

  private static Source csv(
      SparkSession session, Place place, FileStatus status, List<FileStatus> files) {
    for (FileStatus file : files) {
      Path folder = file.getPath().getParent();
      if (status.isDirectory() && !folder.equals(status.getPath())) {
        throw place.error(
            folder + " is a partition, whose column is not in the CSV files",
            "write it as Parquet, or without partitionBy");
      }
    }
    try {
      CsvInput input =
          new CsvInput(session, place.name(), files, status.isDirectory(), place.options());
      return new Source(place.name(), input.columnNames(), input::read);
    } catch (HerbrandException e) {
      String hint = e.hint();
      throw e.location() != null ? e : place.error(e.problem(), hint == null ? "correct it" : hint);
    }
  }

  /** Spark takes a job to find the columns, so the driver reads their names from one footer. */
  private static Source parquet(SparkSession session, Place place, Path path, FileStatus first)
      throws IOException {
    place.allow(List.of("format"));
    HadoopInputFile file =
        HadoopInputFile.fromStatus(first, session.sparkContext().hadoopConfiguration());
    List<String> columns = new ArrayList<>();
    try (ParquetFileReader reader = ParquetFileReader.open(file)) {
      reader.getFileMetaData().getSchema().getFields().stream()
          .map(Type::getName)
          .forEach(columns::add);
    } catch (RuntimeException e) { // Parquet has no class of its own for this.
      throw place.error(first.getPath() + " is no complete Parquet file", "check its format");
    }
    int stored = columns.size();
    for (Path folder = first.getPath().getParent();
        folder.depth() > path.depth();
        folder = folder.getParent()) {
      String column = partitionColumn(folder);
      if (column != null && !columns.contains(column)) {
        columns.add(stored, column);
      }
    }
    String literal = path.toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0");
    // Without merging, a column that only some parts have would be left out.
    return new Source(
        place.name(), columns, () -> session.read().option("mergeSchema", true).parquet(literal));
  }

  /** The column of a folder such as {@code year=2024}, or null for any other. */
  private static @Nullable String partitionColumn(Path folder) {
    String name = folder.getName();
    return name.indexOf('=') > 0 && !name.startsWith(".") ? name.split("=", 2)[0] : null;
  }
}
