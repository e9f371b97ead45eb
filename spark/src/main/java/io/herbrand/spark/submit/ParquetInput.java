package io.herbrand.spark.submit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A Parquet file, or a folder of parts that may lie in partitions such as {@code year=2024}. */
final class ParquetInput {
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  private final SparkSession session;
  private final DataLocation place;
  private final Path path;
  private final List<FileStatus> files;

  /** The values of each partition column, as the folders spell them. */
  private final Map<String, Set<String>> partitions = new LinkedHashMap<>();

  ParquetInput(SparkSession session, DataLocation place, Path path, List<FileStatus> files) {
    place.allow(List.of("format"));
    this.session = session;
    this.place = place;
    this.path = path;
    this.files = files;
    files.forEach(file -> addPartitions(file.getPath().getParent()));
  }

  /** The column of a folder such as {@code year=2024}, or null for any other. */
  static @Nullable String partitionColumn(Path folder) {
    String name = folder.getName();
    return name.indexOf('=') > 0 && !name.startsWith(".") ? name.split("=", 2)[0] : null;
  }

  /** Spark takes a job to find the columns, so the driver reads their names from footers. */
  InputSource source() {
    return new InputSource(
        place.name(), columnsOf(files.subList(0, 1)), () -> columnsOf(files), this::read);
  }

  private void addPartitions(Path folder) {
    if (folder.depth() > path.depth()) {
      addPartitions(folder.getParent());
      String column = partitionColumn(folder);
      if (column != null) {
        String value = folder.getName().substring(column.length() + 1);
        partitions.computeIfAbsent(column, name -> new LinkedHashSet<>()).add(value);
      }
    }
  }

  private List<String> columnsOf(List<FileStatus> parts) {
    Set<String> columns = new LinkedHashSet<>();
    parts.forEach(part -> columns.addAll(columnsInFooter(part)));
    columns.addAll(partitions.keySet());
    return List.copyOf(columns);
  }

  private List<String> columnsInFooter(FileStatus part) {
    Configuration hadoop = session.sparkContext().hadoopConfiguration();
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromStatus(part, hadoop))) {
      return reader.getFileMetaData().getSchema().getFields().stream().map(Type::getName).toList();
    } catch (IOException e) {
      throw place.error(
          "cannot read " + part.getPath() + ": " + e.getMessage(), "check its permissions");
    } catch (RuntimeException e) { // Parquet has no class of its own for this.
      throw place.error(part.getPath() + " is no complete Parquet file", "check its format");
    }
  }

  private Dataset<Row> read() {
    String literal = path.toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0");
    // Without merging, a column that only some parts have would be left out.
    Dataset<Row> rows = session.read().option("mergeSchema", true).parquet(literal);
    if (partitions.isEmpty()) {
      return rows;
    }
    StructType schema = new StructType();
    for (StructField field : rows.schema().fields()) {
      Set<String> values = partitions.get(field.name());
      schema = values == null ? schema.add(field) : schema.add(field.name(), typeOf(field, values));
    }
    return session.read().schema(schema).parquet(literal);
  }

  /** Spark takes {@code 007} and {@code 7} for one number, and {@code 1.10} and {@code 1.1}. */
  private static DataType typeOf(StructField inferred, Set<String> spellings) {
    List<String> values = new ArrayList<>(spellings);
    values.remove(NULL_PARTITION);
    DataType type = inferred.dataType();
    String exact = type.equals(DataTypes.DateType) ? "\\d{4}-\\d\\d-\\d\\d" : "0|-?[1-9]\\d*";
    boolean spelledExactly = values.stream().allMatch(value -> value.matches(exact));
    // An integer of over 38 digits is inferred to be a double.
    boolean rounded = type.equals(DataTypes.DoubleType);
    return spelledExactly && !rounded ? type : DataTypes.StringType;
  }
}
