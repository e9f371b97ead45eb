package io.herbrand.spark.submit.csv;

import io.herbrand.spark.value.ColumnTypes;
import io.herbrand.spark.value.Form;
import io.herbrand.spark.value.Typed;
import io.herbrand.storage.csv.CsvOptions;
import io.herbrand.storage.csv.CsvWriter;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.Spliterators;
import java.util.StringJoiner;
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
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Writes a result with a header, and with its values as {@code COPY TO} spells them. */
public final class CsvOutput {
  /** Unquoted, these could stand for no value or for the end of the data. */
  private static final Set<String> MARKERS = Set.of("NA", "NULL", "\\N", "#N/A", "#NV", "\\.");

  private final List<Column> columns = new ArrayList<>();
  private final Dataset<Row> cells;
  private final Speller speller;

  public CsvOutput(Dataset<Row> rows) {
    StructField[] fields = rows.schema().fields();
    String[] names = new String[fields.length];
    org.apache.spark.sql.Column[] values = new org.apache.spark.sql.Column[fields.length];
    List<Form> forms = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      names[i] = "c" + i;
      Typed typed = ColumnTypes.read(functions.col(names[i]), fields[i]);
      values[i] = typed.column().as(names[i]);
      forms.add(typed.form());
      Type type = ColumnTypes.typeOf(fields[i]).orElseThrow();
      columns.add(new Column(fields[i].name(), type, true));
    }
    cells = rows.toDF(names).select(values);
    speller = new Speller(forms, columns.stream().map(Column::type).toList());
  }

  /** Writes a new folder of at least one part. Each has the header. */
  public void writeFolder(Path folder, boolean compressed) {
    Configuration hadoop =
        new Configuration(cells.sparkSession().sparkContext().hadoopConfiguration());
    hadoop.setBoolean(FileOutputFormat.COMPRESS, compressed);
    hadoop.set(FileOutputFormat.COMPRESS_CODEC, GzipCodec.class.getName());
    JavaRDD<Row> rows = cells.javaRDD();
    String header = lineOf(columns.stream().map(Column::name).toList());
    lines(rows.getNumPartitions() == 0 ? rows.repartition(1) : rows, header, speller)
        .mapToPair(line -> new Tuple2<>(NullWritable.get(), line))
        .saveAsNewAPIHadoopFile(
            folder.toString(), NullWritable.class, String.class, Parts.class, hadoop);
  }

  /** Writes one file on the driver, which holds a partition at a time. */
  public void writeFile(java.nio.file.Path file) {
    try (CsvWriter writer =
        new CsvWriter(file, CsvOptions.defaults().with("header", null), columns)) {
      cells.toLocalIterator().forEachRemaining(row -> writer.row(speller.textsOf(row)));
      writer.finish();
    }
  }

  private static JavaRDD<String> lines(JavaRDD<Row> rows, String header, Speller speller) {
    return rows.mapPartitions(
        part ->
            Stream.concat(
                    Stream.of(header), streamOf(part).map(row -> lineOf(speller.textsOf(row))))
                .iterator());
  }

  private static Stream<Row> streamOf(Iterator<Row> rows) {
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, 0), false);
  }

  private static String lineOf(List<? extends @Nullable String> fields) {
    StringJoiner line = new StringJoiner(",");
    for (String field : fields) {
      if (field == null) {
        line.add("");
      } else {
        line.add(needsQuotes(field) ? '"' + field.replace("\"", "\"\"") + '"' : field);
      }
    }
    return line.toString();
  }

  /** The reader detects the delimiter, and must find no other. */
  private static boolean needsQuotes(String field) {
    if (field.indexOf(0) >= 0) {
      throw new HerbrandException(
              ErrorCode.BAD_ENCODING, "a text holds the character zero, which a CSV file cannot")
          .withHint("remove it, or write Parquet");
    }
    for (int i = 0; i < field.length(); i++) {
      if (field.charAt(i) < ' ' || ",;|\"\uFEFF".indexOf(field.charAt(i)) >= 0) {
        return true;
      }
    }
    return field.isEmpty()
        || field.startsWith(" ")
        || field.endsWith(" ")
        || MARKERS.contains(field);
  }

  private record Speller(List<Form> forms, List<Type> types) implements Serializable {
    List<@Nullable String> textsOf(Row row) {
      List<@Nullable String> texts = new ArrayList<>(forms.size());
      for (int i = 0; i < forms.size(); i++) {
        Value value = forms.get(i).valueOf(row.get(i));
        texts.add(value instanceof Value.Null ? null : Coercion.toText(value, types.get(i)));
      }
      return texts;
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
