package io.herbrand.spark.submit.csv;

import io.herbrand.connectors.csv.FileSplit;
import io.herbrand.connectors.csv.SplitLoad;
import io.herbrand.connectors.csv.SplitRows;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.fs.FileStatus;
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
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** A CSV file, or the parts of a folder, as a DataFrame. */
public final class CsvInput {
  /** A smaller split is not worth a task, unless the application asks for it. */
  private static final long MIN_SPLIT_BYTES = 4 << 20;

  private final SparkSession session;
  private final String name;
  private final long totalBytes;
  private final ReadOptions options;
  private final SplitLoad load;

  /**
   * Reads the first records on the driver, without a job.
   *
   * @param name the input's, for the options that hints suggest
   * @param place the file or the folder
   * @param files at least one, in the order of their names
   */
  public CsvInput(
      SparkSession session,
      String name,
      FileStatus place,
      List<FileStatus> files,
      Map<String, String> options) {
    this.session = session;
    this.name = name;
    this.totalBytes = files.stream().mapToLong(FileStatus::getLen).sum();
    this.options = ReadOptions.of(options);
    SerializableConfiguration hadoop =
        new SerializableConfiguration(session.sparkContext().hadoopConfiguration());
    List<HadoopFile> sources =
        files.stream()
            .map(file -> new HadoopFile(file.getPath().toString(), file.getLen(), hadoop))
            .toList();
    String path = place.getPath().toString();
    this.load =
        withOwnHints(() -> new SplitLoad(path, sources, place.isDirectory(), this.options.csv()));
    for (String column : this.options.textColumns()) {
      if (!columnNames().contains(column)) {
        throw new HerbrandException(
                ErrorCode.UNKNOWN_COLUMN,
                "the option text names " + column + ", which is no column")
            .withHint("the columns are " + String.join(", ", columnNames()));
      }
    }
  }

  public List<String> columnNames() {
    return load.columnNames();
  }

  /**
   * Runs a job that checks all records and finds the types. The result reads them again.
   *
   * @param notices is told what was skipped or assumed
   */
  public Dataset<Row> read(Consumer<String> notices) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
    long share = Math.max(MIN_SPLIT_BYTES, totalBytes / context.defaultParallelism());
    long most =
        JavaUtils.byteStringAsBytes(session.conf().get("spark.sql.files.maxPartitionBytes"));
    long splitBytes = Math.max(1, Math.min(share, most));
    SplitLoad.Plan plan =
        withOwnHints(
            () -> load.survey(splitBytes, options.textColumns(), each -> survey(context, each)));
    StructType schema = new StructType();
    for (Column column : plan.columns()) {
      // As in the engine, the columns of a file without rows fit any type.
      schema =
          schema.add(column.name(), plan.rowCount() == 0 ? DataTypes.NullType : dataType(column));
    }
    plan.notices().forEach(notice -> notices.accept(ReadOptions.reworded(notice, name)));
    List<Type.Kind> kinds = plan.columns().stream().map(column -> column.type().kind()).toList();
    return session.createDataFrame(rows(context, plan.splits(), kinds), schema);
  }

  private DataType dataType(Column column) {
    Type type = column.type();
    if (type.kind() == Type.Kind.TIME) {
      throw refusal(column, "rules on Spark cannot read a TIME");
    } else if (type.precision() > DecimalType.MAX_PRECISION()) {
      throw refusal(
          column, "its numbers need " + type.precision() + " digits, and Spark's decimals have 38");
    }
    return switch (type.kind()) {
      case VARCHAR -> DataTypes.StringType;
      case BOOLEAN -> DataTypes.BooleanType;
      case BIGINT -> DataTypes.LongType;
      case DECIMAL -> DataTypes.createDecimalType(DecimalType.MAX_PRECISION(), type.scale());
      case DOUBLE -> DataTypes.DoubleType;
      case DATE -> DataTypes.DateType;
      case TIMESTAMP -> DataTypes.TimestampNTZType;
      case TIMESTAMPTZ -> DataTypes.TimestampType;
      default -> throw new IllegalArgumentException(type + " is never inferred");
    };
  }

  private HerbrandException refusal(Column column, String problem) {
    return new HerbrandException(
            ErrorCode.NOT_SUPPORTED, "column " + column.name() + " of " + name + ": " + problem)
        .withHint("read it as text with " + ReadOptions.asText(name, column.name()));
  }

  private <T> T withOwnHints(Supplier<T> work) {
    try {
      return work.get();
    } catch (HerbrandException e) {
      String hint = e.hint();
      throw hint == null ? e : e.withHint(ReadOptions.reworded(hint, name));
    }
  }

  /** A task's result goes through the application's serializer, and Kryo cannot write records. */
  private static List<FileSplit.Findings> survey(JavaSparkContext context, List<FileSplit> splits) {
    return tasks(context, splits.size())
        .map(i -> SerializationUtils.serialize(splits.get(i).survey()))
        .collect()
        .stream()
        .map(CsvInput::findings)
        .toList();
  }

  private static FileSplit.Findings findings(byte[] bytes) {
    try (ObjectInputStream objects = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (FileSplit.Findings) objects.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("cannot read the result of a task", e);
    }
  }

  private static JavaRDD<Row> rows(
      JavaSparkContext context, List<SplitRows> splits, List<Type.Kind> kinds) {
    return tasks(context, splits.size()).flatMap(i -> rowsOf(splits.get(i), kinds));
  }

  private static JavaRDD<Integer> tasks(JavaSparkContext context, int count) {
    return context.parallelize(IntStream.range(0, count).boxed().toList(), count);
  }

  private static Iterator<Row> rowsOf(SplitRows split, List<Type.Kind> kinds) {
    SplitRows.Cursor rows = split.open();
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> rows.close());
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, 0), false)
        .map(values -> rowOf(values, kinds))
        .iterator();
  }

  private static Row rowOf(List<Value> values, List<Type.Kind> kinds) {
    @Nullable Object[] cells = new Object[values.size()];
    for (int i = 0; i < cells.length; i++) {
      Value value = values.get(i);
      if (value instanceof Value.Text text) {
        cells[i] = text.value();
      } else if (kinds.get(i) == Type.Kind.DECIMAL && !(value instanceof Value.Null)) {
        cells[i] = new BigDecimal(Coercion.toText(value));
      } else {
        cells[i] = ColumnForm.of(kinds.get(i)).cellOf(value);
      }
    }
    return RowFactory.create(cells);
  }
}
