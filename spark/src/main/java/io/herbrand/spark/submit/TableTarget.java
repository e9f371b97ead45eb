package io.herbrand.spark.submit;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.connectors.jdbc.StagingTable;
import io.herbrand.spark.submit.jdbc.StagingTableWriter;
import io.herbrand.spark.value.DatasetTypes;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * An output of a Spark job that is a table of a database. Tasks commit one by one, and may run more
 * than once. So they fill another table, from which one transaction copies the rows of the attempts
 * that count.
 */
final class TableTarget implements OutputTarget {
  private final DataLocation place;
  private final JdbcAccount database;
  private final boolean overwrite;
  private final String table;
  private @Nullable StagingTable staging;
  private List<Long> writers = List.of();

  TableTarget(
      SparkSession session,
      DataLocation place,
      boolean overwrite,
      Function<String, @Nullable String> environment) {
    place.allow(List.of("table", "user", "password_env"));
    this.place = place;
    this.database = new JdbcAccount(session, place, environment);
    this.overwrite = overwrite;
    this.table = Objects.requireNonNullElse(place.option("table"), "");
    if (!table.matches("[^.\"`]+(\\.[^.\"`]+)?")) {
      throw place.error(
          "a JDBC output needs the name of a table, as name or schema.name without quotes",
          "add " + place.spelled("table", "TABLE"));
    }
  }

  /** A missing schema or privilege should not cost a whole run to find out. */
  @Override
  public void check(List<String> columns) {
    Type text = Type.of(Type.Kind.VARCHAR);
    StagingTable trial = plan(columns.stream().map(name -> new Type.Field(name, text)).toList());
    if (!columns.isEmpty()) {
      database.ask(trial::create);
      database.tell(trial::drop);
    }
  }

  @Override
  public void stage(Dataset<Row> rows) {
    List<Type.Field> fields = new ArrayList<>();
    for (StructField field : rows.schema().fields()) {
      fields.add(new Type.Field(field.name(), DatasetTypes.typeOf(field).orElseThrow()));
    }
    StagingTable planned = plan(fields);
    List<SourceColumn> columns = database.ask(planned::create);
    staging = planned;
    StagingTableWriter writer = new StagingTableWriter(database.access(), planned.table(), columns);
    writers = rows.javaRDD().mapPartitions(writer).collect();
  }

  @Override
  public void publish() {
    database.tell(source -> Objects.requireNonNull(staging).publish(source, writers));
  }

  @Override
  public void cleanUp() {
    StagingTable staged = staging;
    if (staged != null) {
      try {
        database.tell(staged::drop);
      } catch (HerbrandException e) {
        SubmitJob.LOG.warn("cannot drop the table {}: {}", staged.table().name(), e.problem());
      }
    }
  }

  /** The types of the fields count only if the table is new. */
  private StagingTable plan(List<Type.Field> fields) {
    Optional<SourceTable> found = database.table(table);
    if (found.isEmpty()) {
      return database.ask(source -> StagingTable.forNew(source, table, fields));
    } else if (!overwrite) {
      throw place.error(
          "the table " + table + " exists", "add --overwrite to replace its rows, or name another");
    }
    List<SourceColumn> present =
        database.ask(source -> source.columns(found.get(), new RunContext()));
    List<SourceColumn> columns = new ArrayList<>();
    for (Type.Field field : fields) {
      columns.add(
          database.column(present, field.name(), "name the result's columns with #columns"));
    }
    return database.ask(source -> StagingTable.like(source, found.get(), columns));
  }
}
