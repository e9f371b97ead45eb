package io.herbrand.spark.submit;

import io.herbrand.connectors.csv.ByteSource;
import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.connectors.csv.LoadSource;
import io.herbrand.connectors.csv.SplitLoad;
import io.herbrand.connectors.csv.SplitLoad.Findings;
import io.herbrand.connectors.csv.SplitLoad.Split;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.DatasetTypes;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * A CSV input of the jar as a DataFrame, by the reader of the local engine. Spark's own reader
 * takes {@code 007} for 7 and {@code ""} for NULL, and replaces invalid bytes.
 */
final class CsvInput {
  /** A smaller split is not worth a task, unless the application asks for it. */
  private static final long MIN_SPLIT_BYTES = 4 << 20;

  private final SparkSession session;
  private final String name;
  private final long totalBytes;
  private final Set<String> textColumns = new HashSet<>();
  private final SplitLoad load;

  /**
   * Reads the first records on the driver, without a job.
   *
   * @param place its options are those of {@code #load}, and {@code text} for columns of text
   * @param files those of the file or folder {@code root}: at least one, in the order of the names
   */
  CsvInput(SparkSession session, DataLocation place, FileStatus root, List<FileStatus> files) {
    this.session = session;
    this.name = place.name();
    this.totalBytes = files.stream().mapToLong(FileStatus::getLen).sum();
    CsvOptions csv = CsvOptions.defaults();
    for (Map.Entry<String, String> option : place.options().entrySet()) {
      if (option.getKey().equals("text")) {
        Stream.of(option.getValue().split(",")).map(String::strip).forEach(textColumns::add);
      } else {
        csv = csv.with(option.getKey(), option.getValue());
      }
    }
    CsvOptions options = csv;
    var hadoop = new SerializableConfiguration(session.sparkContext().hadoopConfiguration());
    List<HadoopFile> parts = files.stream().map(file -> new HadoopFile(file, hadoop)).toList();
    LoadSource source = new LoadSource(root.getPath().toString(), parts, root.isDirectory());
    this.load = rewordingHints(() -> new SplitLoad(source, options));
    for (String column : textColumns) {
      if (!columnNames().contains(column)) {
        String problem = "the option text names " + column + ", which is no column";
        throw new HerbrandException(ErrorCode.UNKNOWN_COLUMN, problem)
            .withHint("the columns are " + String.join(", ", columnNames()));
      }
    }
  }

  List<String> columnNames() {
    return load.columnNames();
  }

  /** Runs a job that checks all records and finds the types. The result reads them again. */
  Dataset<Row> read(Consumer<String> notices) {
    long share =
        Math.max(MIN_SPLIT_BYTES, totalBytes / session.sparkContext().defaultParallelism());
    String most = session.conf().get("spark.sql.files.maxPartitionBytes");
    long splitBytes = Math.max(1, Math.min(share, JavaUtils.byteStringAsBytes(most)));
    SplitLoad.Plan plan = rewordingHints(() -> load.survey(splitBytes, textColumns, this::survey));
    StructType schema = new StructType();
    for (Column column : plan.columns()) {
      // As in the engine, the columns of a file without rows fit any type.
      DataType type = plan.rowCount() == 0 ? DataTypes.NullType : dataType(column);
      schema = schema.add(DatasetTypes.decodedField(column.name(), type));
    }
    plan.notices().forEach(notice -> notices.accept(reworded(notice)));
    List<SplitLoad.SplitRows> splits = plan.rows();
    StructField[] fields = schema.fields();
    JavaRDD<Row> rows = tasks(splits.size()).flatMap(i -> rowsOf(splits.get(i), fields));
    return session.createDataFrame(rows, schema);
  }

  private DataType dataType(Column column) {
    Type type = column.type();
    if (type.kind() == Type.Kind.TIME || type.precision() > DecimalType.MAX_PRECISION()) {
      String problem =
          type.kind() == Type.Kind.TIME
              ? "rules on Spark cannot read a TIME"
              : "its numbers need " + type.precision() + " digits, and Spark's decimals have 38";
      String subject = "column " + column.name() + " of " + name + ": ";
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, subject + problem)
          .withHint("read it as text with " + asArgument("text", "'" + column.name() + "'"));
    }
    return type.kind() == Type.Kind.DECIMAL
        ? DataTypes.createDecimalType(DecimalType.MAX_PRECISION(), type.scale())
        : ColumnForm.of(type.kind()).dataType();
  }

  private <T> T rewordingHints(Supplier<T> step) {
    try {
      return step.get();
    } catch (HerbrandException e) {
      throw e.hint() == null ? e : e.withHint(reworded(e.hint()));
    }
  }

  /** The message, with the options that it names as the command line takes them for this input. */
  private String reworded(String message) {
    return CsvOptions.reword(message, this::asArgument);
  }

  private String asArgument(String option, @Nullable String value) {
    return "--option " + name + "." + option + (value == null ? "" : "=" + value);
  }

  /** A task's result goes through the application's serializer, and Kryo cannot write records. */
  private List<Findings> survey(List<Split> splits) {
    JavaRDD<Findings> found = tasks(splits.size()).map(i -> splits.get(i).survey());
    List<byte[]> results = found.map(SerializationUtils::serialize).collect();
    return results.stream().map(CsvInput::findings).toList();
  }

  /** SerializationUtils would look for the class among Spark's own, and not in our jar. */
  private static Findings findings(byte[] bytes) {
    try (ObjectInputStream objects = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (Findings) objects.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("cannot read the result of a task", e);
    }
  }

  private JavaRDD<Integer> tasks(int count) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
    return context.parallelize(IntStream.range(0, count).boxed().toList(), count);
  }

  private static Iterator<Row> rowsOf(SplitLoad.SplitRows split, StructField[] fields) {
    Stream<List<Value>> rows = split.open();
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> rows.close());
    return rows.map(row -> rowOf(row, fields)).iterator();
  }

  private static Row rowOf(List<Value> values, StructField[] fields) {
    @Nullable Object[] cells = new Object[fields.length];
    Arrays.setAll(cells, i -> DatasetTypes.cellOf(values.get(i), fields[i]));
    return RowFactory.create(cells);
  }

  /** A file that the driver and every executor can open. */
  private record HadoopFile(String name, long size, SerializableConfiguration hadoop)
      implements ByteSource {
    HadoopFile(FileStatus file, SerializableConfiguration hadoop) {
      this(file.getPath().toString(), file.getLen(), hadoop);
    }

    @Override
    public InputStream open(long offset) throws IOException {
      // Some file systems refuse to seek to the end.
      if (offset > 0 && offset >= size) {
        return InputStream.nullInputStream();
      }
      Path path = new Path(name);
      FSDataInputStream stream = path.getFileSystem(hadoop.value()).open(path);
      try {
        stream.seek(offset);
      } catch (IOException e) {
        stream.close();
        throw e;
      }
      return stream;
    }
  }
}
