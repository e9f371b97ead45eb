package io.herbrand.spark.submit.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Type.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;

/** A CSV file, or the parts of a folder, as a DataFrame. */
public final class CsvInput {
  /** A smaller split is not worth a task, unless the application asks for it. */
  private static final long MIN_SPLIT_BYTES = 4 << 20;

  private final SparkSession session;
  private final String name;
  private final List<FileStatus> files;
  private final boolean folder;
  private final ReadOptions options;
  private final Layout layout;

  /**
   * Reads the first records on the driver, without a job.
   *
   * @param name the input's, for the options that hints suggest
   * @param files at least one, in the order of their names
   */
  public CsvInput(
      SparkSession session,
      String name,
      List<FileStatus> files,
      boolean folder,
      Map<String, String> options) {
    this.session = session;
    this.name = name;
    this.files = files;
    this.folder = folder;
    try {
      this.options = new ReadOptions(options);
      List<String> paths = files.stream().map(file -> file.getPath().toString()).toList();
      this.layout = Start.layoutOf(paths, folder, this.options, hadoop());
    } catch (HerbrandException e) {
      throw ReadOptions.reworded(e, name);
    }
    for (String column : this.options.textColumns()) {
      if (!layout.names().contains(column)) {
        throw new HerbrandException(
                ErrorCode.UNKNOWN_COLUMN,
                "the option text names " + column + ", which is no column")
            .withHint("the columns are " + String.join(", ", layout.names()));
      }
    }
  }

  public List<String> columnNames() {
    return layout.names();
  }

  /** Runs a job that checks all records and finds the types. The result reads them again. */
  public Dataset<Row> read() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
    try {
      Survey survey = new Survey(context, splits(), layout, folder);
      List<Kind> kinds = kindsOf(survey);
      StructType schema = new StructType();
      for (int i = 0; i < kinds.size(); i++) {
        String column = layout.names().get(i);
        // As in the engine, the columns of a file without rows fit any type.
        DataType type =
            survey.examples().isEmpty()
                ? DataTypes.NullType
                : survey.column(i).dataType(column, kinds.get(i));
        schema = schema.add(column, type);
      }
      return session.createDataFrame(rows(context, survey, layout, kinds), schema);
    } catch (HerbrandException e) {
      throw ReadOptions.reworded(e, name);
    }
  }

  private List<Split> splits() {
    long total = files.stream().mapToLong(FileStatus::getLen).sum();
    long share = Math.max(MIN_SPLIT_BYTES, total / session.sparkContext().defaultParallelism());
    String most = session.conf().get("spark.sql.files.maxPartitionBytes");
    long bytes = Math.max(1, Math.min(share, JavaUtils.byteStringAsBytes(most)));
    List<Split> splits = new ArrayList<>();
    for (FileStatus status : files) {
      String file = status.getPath().toString();
      long count = (status.getLen() + bytes - 1) / bytes;
      try {
        count = count < 2 || Lines.isCompressed(file, hadoop()) ? 1 : count;
      } catch (IOException e) {
        throw Lines.unreadable(file, e);
      }
      long step = status.getLen() / count;
      for (long i = 0; i < count; i++) {
        long end = i == count - 1 ? Long.MAX_VALUE : (i + 1) * step;
        splits.add(new Split(file, i * step, end, i > 0));
      }
    }
    return splits;
  }

  private List<Kind> kindsOf(Survey survey) {
    List<Line> lines = new ArrayList<>(survey.examples());
    if (lines.isEmpty()) {
      return Collections.nCopies(layout.names().size(), Kind.VARCHAR);
    }
    Line last = lines.get(lines.size() - 1);
    Line header = layout.header();
    if (header != null) {
      lines.add(0, header);
    }
    Excerpt excerpt = new Excerpt(folder);
    excerpt.addPart(layout.foreign(), List.of(), lines);
    Table table = excerpt.load(options.forRecords(layout));
    if (table.rows().size() != survey.examples().size()) {
      throw last.error(0, "this line seems to be no row", "remove it, or keep it with FOOTER 0");
    }
    List<Kind> kinds = new ArrayList<>();
    for (int i = 0; i < layout.names().size(); i++) {
      boolean text = options.textColumns().contains(layout.names().get(i));
      kinds.add(text ? Kind.VARCHAR : table.columns().get(i).type().kind());
    }
    return kinds;
  }

  private Configuration hadoop() {
    return session.sparkContext().hadoopConfiguration();
  }

  private static JavaRDD<Row> rows(
      JavaSparkContext context, Survey survey, Layout layout, List<Kind> kinds) {
    List<Split> splits = survey.splits();
    List<Long> counts = survey.rowCounts();
    SerializableConfiguration hadoop = new SerializableConfiguration(context.hadoopConfiguration());
    return context
        .parallelize(IntStream.range(0, splits.size()).boxed().toList(), splits.size())
        .flatMap(i -> new TypedRows(splits.get(i), counts.get(i), layout, kinds, hadoop.value()));
  }
}
