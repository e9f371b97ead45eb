package io.herbrand.spark.submit;

import io.herbrand.connectors.csv.OtherFormats;
import io.herbrand.spark.value.DatasetTypes;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;

/**
 * An output of a Spark job that is a folder of CSV or Parquet parts. It is written under a hidden
 * name, and then renamed.
 */
final class FolderTarget implements OutputTarget {
  private final DataLocation place;
  private final Configuration hadoop;
  private final boolean overwrite;
  private final FileFormat format;
  private final Path path;
  private final Path staged;

  FolderTarget(DataLocation place, boolean overwrite, Configuration hadoop) {
    place.allow(List.of("format"));
    this.place = place;
    this.hadoop = hadoop;
    this.overwrite = overwrite;
    this.path = HadoopPaths.resolve(place.address(), hadoop);
    this.format = FileFormat.of(place, List.of(new Path(place.address()).getName()));
    if (format == FileFormat.CSV) {
      OtherFormats.checkName(place.address(), "write");
    }
    if (path.isRoot()) {
      throw place.error("an output cannot be the root of a file system", "name a folder in it");
    }
    this.staged = beside(".herbrand-new-");
  }

  @Override
  public void check(List<String> columns) {
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String column : columns) {
      if (!seen.add(column) && format == FileFormat.PARQUET) {
        throw place.error(
            "two columns are named " + column + " in some case, which Spark's Parquet cannot hold",
            "rename one with #columns");
      }
    }
    try {
      FileSystem system = path.getFileSystem(hadoop);
      checkReplaceable(system);
      // A folder that cannot be written should not cost a whole run to find out.
      if (!system.mkdirs(staged) || !system.delete(staged, false)) {
        throw new IOException("no folder can be made beside it");
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public void stage(Dataset<Row> rows) {
    check(List.of(rows.columns()));
    switch (format) {
      case CSV ->
          new CsvOutput(rows)
              .writeFolder(staged, place.address().toLowerCase(Locale.ROOT).matches(".*\\.gz/*"));
      case PARQUET -> writeParquet(rows);
    }
  }

  private void writeParquet(Dataset<Row> rows) {
    for (StructField field : rows.schema().fields()) {
      if (DatasetTypes.holdsDigits(field)) {
        throw place.error(
            "the column " + field.name() + " needs more than the 38 digits of Spark's decimals",
            "write it as CSV or to a database, or compute with doubles");
      }
    }
    rows.write().parquet(staged.toString());
  }

  @Override
  public void publish() {
    try {
      FileSystem system = path.getFileSystem(hadoop);
      checkReplaceable(system);
      if (!system.exists(path)) {
        rename(system, staged, path);
        return;
      }
      Path old = beside(".herbrand-old-");
      rename(system, path, old);
      try {
        rename(system, staged, path);
      } catch (IOException e) {
        if (system.exists(path) || !system.rename(old, path)) {
          SubmitJob.LOG.warn("what was at {} is now at {}", path, old);
        }
        throw e;
      }
      HadoopPaths.remove(old, hadoop);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public void cleanUp() {
    HadoopPaths.remove(staged, hadoop);
  }

  /** A slip in a path must not delete a folder that is no result. */
  private void checkReplaceable(FileSystem system) throws IOException {
    if (!system.exists(path)) {
      return;
    } else if (!overwrite) {
      throw place.error(path + " exists", "add --overwrite to replace it, or name another place");
    }
    if (system.getFileStatus(path).isDirectory()) {
      for (FileStatus entry : system.listStatus(path)) {
        String name = entry.getPath().getName();
        if (entry.isDirectory() || !name.matches("part-.*|_[^.]*|\\..*\\.crc")) {
          throw place.error(
              path + " holds " + name + ", which is no part of a result",
              "remove the folder yourself, or name another place");
        }
      }
    }
  }

  private Path beside(String prefix) {
    return new Path(path.getParent(), prefix + UUID.randomUUID());
  }

  private static void rename(FileSystem system, Path from, Path to) throws IOException {
    if (!system.rename(from, to)) {
      throw new IOException("cannot rename " + from + " to " + to);
    }
  }

  private RuntimeException unwritable(IOException cause) {
    return place.error(
        "cannot write " + path + ": " + cause.getMessage(),
        "check the permissions of the folder that holds it");
  }
}
