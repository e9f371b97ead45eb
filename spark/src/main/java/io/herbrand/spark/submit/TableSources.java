package io.herbrand.spark.submit;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceFilter;
import io.herbrand.connectors.jdbc.SourceRelation;
import io.herbrand.spark.submit.jdbc.TableInput;
import io.herbrand.spark.submit.jdbc.TablePartition;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Finds the table or the query that the options of a JDBC input name. */
record TableSources(DataLocation place, JdbcAccount database) {
  private static final List<String> PARTITIONING =
      List.of("partition_column", "lower_bound", "upper_bound", "partitions");
  private static final int MAX_PARTITIONS = 10_000;

  static InputSource open(
      SparkSession session, DataLocation place, Function<String, @Nullable String> environment) {
    place.allow(
        Stream.concat(Stream.of("table", "query", "user", "password_env"), PARTITIONING.stream())
            .toList());
    return new TableSources(place, new JdbcAccount(session, place, environment)).open(session);
  }

  private InputSource open(SparkSession session) {
    SourceRelation origin = origin();
    List<SourceColumn> columns = database.ask(source -> source.columns(origin, new RunContext()));
    List<String> names = columns.stream().map(SourceColumn::name).toList();
    if (names.stream().distinct().count() < names.size()) {
      throw place.error("two columns of the query have one name", "rename one with AS");
    }
    Dataset<Row> rows =
        new TableInput(database.access(), origin, columns, partitions(origin, columns))
            .rows(session);
    return new InputSource(place.name(), names, () -> rows);
  }

  private SourceRelation origin() {
    String table = place.option("table");
    String query = place.option("query");
    if (table == null && query != null) {
      return new SourceRelation.Query(query);
    } else if (table == null || query != null) {
      throw place.error(
          "a JDBC input needs either a table or a query",
          "add "
              + place.spelled("table", "TABLE")
              + " or "
              + place.spelled("query", "'SELECT ...'"));
    }
    String hint = "write it as name or schema.name, without quotes";
    return database
        .table(table)
        .orElseThrow(() -> place.error("the database has no table " + table, hint));
  }

  private List<TablePartition> partitions(SourceRelation origin, List<SourceColumn> columns) {
    long stated = PARTITIONING.stream().filter(place.options()::containsKey).count();
    if (stated == 0) {
      return List.of(TablePartition.WHOLE);
    } else if (stated < PARTITIONING.size()) {
      throw place.error(
          "the options of a partitioned read are incomplete",
          "give partition_column, lower_bound, upper_bound and partitions");
    }
    SourceColumn column = database.column(columns, option("partition_column"), "choose one");
    List<String> cuts = cutsOf(column);
    List<TablePartition> partitions;
    try {
      partitions = TablePartition.between(column, cuts);
    } catch (HerbrandException e) {
      throw place.error(e.problem(), "give bounds that the column " + column.name() + " can hold");
    }
    List<SourceFilter> filters =
        partitions.stream().flatMap(each -> each.filters().stream()).toList();
    RunContext context = new RunContext();
    if (!database.ask(
        source -> filters.stream().allMatch(f -> source.applies(origin, f, context)))) {
      throw place.error(
          "the database cannot split the column " + column.name() + " between these bounds",
          "narrow them, or partition by a column of integers");
    }
    return partitions;
  }

  private List<String> cutsOf(SourceColumn column) {
    long count = integer("partitions");
    if (count < 1 || count > MAX_PARTITIONS) {
      throw place.error("there cannot be " + count + " partitions", "give 1 to " + MAX_PARTITIONS);
    }
    return switch (column.type().kind()) {
      case SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE ->
          cuts(integer("lower_bound"), integer("upper_bound"), count).map(String::valueOf).toList();
      case DATE, TIMESTAMP, TIMESTAMPTZ ->
          cuts(day("lower_bound"), day("upper_bound"), count)
              .map(day -> LocalDate.ofEpochDay(day).toString())
              .toList();
      default ->
          throw place.error(
              "the partition column " + column.name() + " is of type " + column.type(),
              "choose one of numbers, dates or timestamps");
    };
  }

  private Stream<Long> cuts(long lower, long upper, long count) {
    if (lower > upper) {
      throw place.error("lower_bound is above upper_bound", "swap them");
    }
    return TablePartition.cuts(lower, upper, (int) count).stream();
  }

  private long integer(String key) {
    try {
      return Long.parseLong(option(key));
    } catch (NumberFormatException e) {
      throw place.error(key + " is no integer", "write it as in " + place.spelled(key, "100"));
    }
  }

  private long day(String key) {
    try {
      return LocalDate.parse(option(key)).toEpochDay();
    } catch (DateTimeParseException e) {
      throw place.error(key + " is no date", "write it as in " + place.spelled(key, "2024-12-31"));
    }
  }

  private String option(String key) {
    return Objects.requireNonNull(place.option(key));
  }
}
