package io.herbrand.spark.submit;

import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.connectors.csv.CsvWriter;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.DatasetTypes;
import io.herbrand.spark.value.FormedColumn;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.stream.Streams;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import scala.Tuple2;

/** Writes a result of the jar as {@code COPY TO} does by default. Tasks get it without its rows. */
final class CsvOutput implements Serializable {
  private final transient Dataset<Row> cells;
  private final List<ColumnForm> forms = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  CsvOutput(Dataset<Row> rows) {
    StructField[] fields = rows.schema().fields();
    String[] names = new String[fields.length];
    org.apache.spark.sql.Column[] values = new org.apache.spark.sql.Column[fields.length];
    for (int i = 0; i < fields.length; i++) {
      names[i] = "c" + i;
      FormedColumn typed = DatasetTypes.read(functions.col(names[i]), fields[i]);
      values[i] = typed.column().as(names[i]);
      forms.add(typed.form());
      columns.add(new Column(fields[i].name(), DatasetTypes.typeOf(fields[i]).orElseThrow(), true));
    }
    cells = rows.toDF(names).select(values);
  }

  /** Writes a new folder of at least one part. Each has the header. */
  void writeFolder(Path folder, boolean compressed) {
    Configuration hadoop =
        new Configuration(cells.sparkSession().sparkContext().hadoopConfiguration());
    hadoop.setBoolean(FileOutputFormat.COMPRESS, compressed);
    hadoop.set(FileOutputFormat.COMPRESS_CODEC, GzipCodec.class.getName());
    JavaRDD<Row> rows = cells.javaRDD();
    (rows.getNumPartitions() == 0 ? rows.repartition(1) : rows)
        .mapPartitions(this::linesOf)
        .mapToPair(line -> new Tuple2<>(NullWritable.get(), line))
        .saveAsNewAPIHadoopFile(
            folder.toString(), NullWritable.class, String.class, PartFiles.class, hadoop);
  }

  /** Writes one file on the driver, which holds a partition at a time. */
  void writeFile(java.nio.file.Path file) {
    Iterator<List<Value>> rows = Streams.of(cells.toLocalIterator()).map(this::valuesOf).iterator();
    new CsvWriter(CsvOptions.defaults(), columns).write(file, rows, new RunContext());
  }

  private Iterator<String> linesOf(Iterator<Row> part) {
    CsvWriter writer = new CsvWriter(CsvOptions.defaults(), columns);
    Stream<String> lines = Streams.of(part).map(row -> writer.row(valuesOf(row)));
    return Stream.concat(writer.header().stream(), lines).iterator();
  }

  private List<Value> valuesOf(Row row) {
    List<Value> values = new ArrayList<>(forms.size());
    for (int i = 0; i < forms.size(); i++) {
      values.add(forms.get(i).valueOf(row.get(i)));
    }
    return values;
  }

  /** Lines of UTF-8 that end in LF, in files whose names tell their format. */
  public static final class PartFiles extends TextOutputFormat<NullWritable, String> {
    @Override
    public Path getDefaultWorkFile(TaskAttemptContext task, String extension) throws IOException {
      return super.getDefaultWorkFile(task, ".csv" + extension);
    }
  }
}
