package io.herbrand.spark.submit;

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
import org.apache.spark.sql.SparkSession;

/** Finds the files of an input, and their format. */
final class FileSources {
  private FileSources() {}

  static InputSource open(SparkSession session, DataLocation place) {
    Configuration hadoop = session.sparkContext().hadoopConfiguration();
    Path path = HadoopPaths.resolve(place.address(), hadoop);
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
      FileFormat format = place.load() == null ? FileFormat.of(place, names) : FileFormat.CSV;
      return switch (format) {
        case CSV -> csv(session, place, status, files);
        case PARQUET -> new ParquetInput(session, place, path, files).source();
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
      FileSystem system, FileStatus status, DataLocation place, List<FileStatus> files)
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
      } else if (entry.isDirectory() && ParquetInput.partitionColumn(path) != null) {
        addFiles(system, entry, place, files);
      } else if (entry.isDirectory() && !HadoopPaths.isHidden(path)) {
        throw place.error(path + " is a folder among the parts", "give it an --input of its own");
      } else if (!HadoopPaths.isHidden(path)) {
        files.add(entry);
      }
    }
  }

  private static InputSource csv(
      SparkSession session, DataLocation place, FileStatus status, List<FileStatus> files) {
    for (FileStatus file : files) {
      Path folder = file.getPath().getParent();
      if (status.isDirectory() && !folder.equals(status.getPath())) {
        throw place.error(
            folder + " is a partition, whose column is not in the CSV files",
            "write it as Parquet, or without partitionBy");
      }
    }
    try {
      CsvInput input = new CsvInput(session, place, status, files);
      return new InputSource(
          place.name(),
          input.columnNames(),
          () -> input.read(notice -> SubmitJob.LOG.warn("notice: {}", notice)));
    } catch (HerbrandException e) {
      String hint = e.hint();
      throw e.location() != null ? e : place.error(e.problem(), hint == null ? "correct it" : hint);
    }
  }
}
