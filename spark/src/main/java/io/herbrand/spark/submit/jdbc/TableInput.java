package io.herbrand.spark.submit.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceCursor;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceRelation;
import io.herbrand.spark.value.DatasetTypes;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.PrunedScan;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** A table or query of a database, of which Spark reads the columns that it needs. */
public record TableInput(
    DatabaseAccess access,
    SourceRelation origin,
    List<SourceColumn> columns,
    List<TablePartition> partitions)
    implements Serializable {
  public Dataset<Row> rows(SparkSession session) {
    return session.baseRelationToDataFrame(new Scan(session));
  }

  /** The driver's side, which Spark tells the columns that a query needs. */
  private final class Scan extends BaseRelation implements PrunedScan {
    private final SparkSession session;

    Scan(SparkSession session) {
      this.session = session;
    }

    @Override
    public SQLContext sqlContext() {
      return session.sqlContext();
    }

    @Override
    public StructType schema() {
      return new StructType(columns.stream().map(TableInput::fieldOf).toArray(StructField[]::new));
    }

    @Override
    public RDD<Row> buildScan(String[] names) {
      List<SourceColumn> wanted =
          Stream.of(names).map(schema()::fieldIndex).map(columns::get).toList();
      return JavaSparkContext.fromSparkContext(session.sparkContext())
          .parallelize(IntStream.range(0, partitions.size()).boxed().toList(), partitions.size())
          .flatMap(new TableInput(access, origin, wanted, partitions)::read)
          .rdd();
    }

    @Override
    public String toString() {
      return origin.name();
    }
  }

  private static StructField fieldOf(SourceColumn column) {
    if (column.hasForeignOrder()) {
      return DatasetTypes.unorderedField(column.name());
    }
    return column.type().kind() == Kind.INTERVAL
        ? DataTypes.createStructField(column.name(), DataTypes.CalendarIntervalType, true)
        : DatasetTypes.fieldOf(column.name(), typeOnSpark(column.type()));
  }

  /** The texts of these types are equal, and in order, exactly when the values are. */
  private static Type typeOnSpark(Type type) {
    return switch (type.kind()) {
      case UUID, TIME -> Type.of(Kind.VARCHAR);
      case ARRAY -> Type.arrayOf(typeOnSpark(type.element()));
      default -> type;
    };
  }

  /** Runs inside a task. */
  private Iterator<Row> read(int partition) {
    TaskContext task = TaskContext.get();
    SourceDatabase source = access.open();
    task.addTaskCompletionListener((TaskCompletionListener) ended -> source.close());
    RunContext context = RunContext.following(task::isInterrupted);
    SourceCursor cursor =
        source.open(origin, columns, partitions.get(partition).filters(), context);
    task.addTaskCompletionListener((TaskCompletionListener) ended -> cursor.close());
    List<StructField> fields = columns.stream().map(TableInput::fieldOf).toList();
    List<Type> types = columns.stream().map(column -> typeOnSpark(column.type())).toList();
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(cursor, 0), false)
        .map(values -> rowOf(values, types, fields))
        .iterator();
  }

  private Row rowOf(List<Value> values, List<Type> types, List<StructField> fields) {
    @Nullable Object[] cells = new Object[values.size()];
    for (int i = 0; i < cells.length; i++) {
      Value value = values.get(i);
      if (!types.get(i).equals(columns.get(i).type())) {
        value = Coercion.toType(value, types.get(i));
      }
      cells[i] = DatasetTypes.cellOf(value, fields.get(i));
    }
    return RowFactory.create(cells);
  }
}
