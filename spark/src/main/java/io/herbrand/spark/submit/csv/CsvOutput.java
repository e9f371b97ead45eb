package io.herbrand.spark.submit.csv;

import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.connectors.csv.CsvWriter;
import io.herbrand.connectors.csv.RecordFormat;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.DatasetTypes;
import io.herbrand.spark.value.FormedColumn;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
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

/** Writes a result as {@code COPY TO} does by default. */
public final class CsvOutput {
  private final List<Column> columns = new ArrayList<>();
  private final Dataset<Row> cells;
  private final Speller speller;

  public CsvOutput(Dataset<Row> rows) {
    StructField[] fields = rows.schema().fields();
    String[] names = new String[fields.length];
    org.apache.spark.sql.Column[] values = new org.apache.spark.sql.Column[fields.length];
    List<ColumnForm> forms = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      names[i] = "c" + i;
      FormedColumn typed = DatasetTypes.read(functions.col(names[i]), fields[i]);
      values[i] = typed.column().as(names[i]);
      forms.add(typed.form());
      Type type = DatasetTypes.typeOf(fields[i]).orElseThrow();
      columns.add(new Column(fields[i].name(), type, true));
    }
    cells = rows.toDF(names).select(values);
    speller =
        new Speller(
            forms,
            columns.stream().map(Column::name).toList(),
            columns.stream().map(Column::type).toList());
  }

  /** Writes a new folder of at least one part. Each has the header. */
  public void writeFolder(Path folder, boolean compressed) {
    Configuration hadoop =
        new Configuration(cells.sparkSession().sparkContext().hadoopConfiguration());
    hadoop.setBoolean(FileOutputFormat.COMPRESS, compressed);
    hadoop.set(FileOutputFormat.COMPRESS_CODEC, GzipCodec.class.getName());
    JavaRDD<Row> rows = cells.javaRDD();
    lines(rows.getNumPartitions() == 0 ? rows.repartition(1) : rows, speller)
        .mapToPair(line -> new Tuple2<>(NullWritable.get(), line))
        .saveAsNewAPIHadoopFile(
            folder.toString(), NullWritable.class, String.class, Parts.class, hadoop);
  }

  /** Writes one file on the driver, which holds a partition at a time. */
  public void writeFile(java.nio.file.Path file) {
    try (CsvWriter writer = new CsvWriter(file, CsvOptions.defaults(), columns)) {
      cells.toLocalIterator().forEachRemaining(row -> writer.row(speller.valuesOf(row)));
      writer.finish();
    }
  }

  private static JavaRDD<String> lines(JavaRDD<Row> rows, Speller speller) {
    return rows.mapPartitions(speller::linesOf);
  }

  private record Speller(List<ColumnForm> forms, List<String> names, List<Type> types)
      implements Serializable {
    Iterator<String> linesOf(Iterator<Row> part) {
      List<Column> columns =
          IntStream.range(0, names.size())
              .mapToObj(i -> new Column(names.get(i), types.get(i), true))
              .toList();
      RecordFormat format = new RecordFormat(CsvOptions.defaults(), columns);
      Stream<Row> rows = StreamSupport.stream(Spliterators.spliteratorUnknownSize(part, 0), false);
      return Stream.concat(format.header().stream(), rows.map(row -> format.row(valuesOf(row))))
          .iterator();
    }

    List<Value> valuesOf(Row row) {
      List<Value> values = new ArrayList<>(forms.size());
      for (int i = 0; i < forms.size(); i++) {
        values.add(forms.get(i).valueOf(row.get(i)));
      }
      return values;
    }
  }

  /** Lines of UTF-8 that end in LF, in files whose names tell their format. */
  public static final class Parts extends TextOutputFormat<NullWritable, String> {
    @Override
    public Path getDefaultWorkFile(TaskAttemptContext task, String extension) throws IOException {
      return super.getDefaultWorkFile(task, ".csv" + extension);
    }
  }
}
