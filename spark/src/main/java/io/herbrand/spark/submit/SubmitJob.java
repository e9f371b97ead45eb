package io.herbrand.spark.submit;

import io.herbrand.spark.SparkReasoner;
import io.herbrand.spark.program.ClusterProgram;
import io.herbrand.spark.program.InputDataset;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a {@link SubmitRequest} in a Spark session, from its inputs to its outputs. */
final class SubmitJob {
  static final Logger LOG = LoggerFactory.getLogger("io.herbrand.spark.submit");

  private final SparkSession session;
  private final SubmitRequest request;
  private final List<InputSource> sources = new ArrayList<>();
  private final Map<DataLocation, OutputTarget> targets = new LinkedHashMap<>();

  /** Finds the inputs and checks the outputs, without a Spark job. */
  SubmitJob(
      SparkSession session,
      SubmitRequest request,
      Function<String, @Nullable String> environment,
      PrintStream out) {
    this.session = session;
    this.request = request;
    // The older classes have another calendar.
    session.conf().set("spark.sql.datetime.java8API.enabled", true);
    OutputOverlaps.check(request, session.sparkContext());
    for (DataLocation input : request.inputs()) {
      sources.add(
          input.isDatabase()
              ? TableSources.open(session, input, environment)
              : FileSources.open(session, input));
    }
    boolean overwrite = request.arguments().overwrite();
    for (DataLocation output : request.arguments().outputs()) {
      if (output.isConsole()) {
        targets.put(output, new ConsoleTarget(output, out));
      } else if (output.isDatabase()) {
        targets.put(output, new TableTarget(session, output, overwrite, environment));
      } else {
        targets.put(
            output,
            new FolderTarget(output, overwrite, session.sparkContext().hadoopConfiguration()));
      }
    }
    checkWithoutTypes();
  }

  void run() {
    // Encoders take their classes for dates from the thread's active session.
    session.withActive(
        () -> {
          deriveAndWrite();
          return this;
        });
  }

  private void deriveAndWrite() {
    try (SparkReasoner reasoner = new SparkReasoner(session)) {
      request.arguments().rules().forEach(reasoner::addFile);
      sources.forEach(source -> reasoner.addInput(source.name(), source.rows().get()));
      Map<String, Dataset<Row>> results =
          reasoner
              .wideDecimalsAsText()
              .maxRounds(request.arguments().maxRounds())
              .derive(outputNames().toArray(String[]::new));
      targets.forEach(
          (place, target) -> {
            Dataset<Row> rows = Objects.requireNonNull(results.get(place.name()));
            checkHasColumns(place, rows.columns().length);
            target.stage(rows);
          });
      targets.forEach(
          (place, target) -> {
            target.publish();
            LOG.info("output {}: written", place.name());
          });
    } finally {
      targets.values().forEach(OutputTarget::cleanUp);
    }
  }

  /**
   * Only a job can find the types of a CSV file, and most faults of a program show without them.
   */
  private void checkWithoutTypes() {
    ClusterProgram program;
    try {
      program = compileWithoutTypes();
    } catch (HerbrandException e) {
      if (e.code() != ErrorCode.TYPE_MISMATCH) {
        throw e;
      }
      targets.values().forEach(target -> target.check(List.of()));
      return;
    }
    targets.forEach(
        (place, target) -> {
          List<Column> columns =
              Objects.requireNonNull(program.outputs().get(place.name())).columns();
          checkHasColumns(place, columns.size());
          target.check(columns.stream().map(Column::name).toList());
        });
  }

  private ClusterProgram compileWithoutTypes() {
    try {
      return compileOver(InputSource::columns);
    } catch (HerbrandException e) {
      if (e.code() != ErrorCode.UNKNOWN_COLUMN && e.code() != ErrorCode.INVALID_STATEMENT) {
        throw e;
      }
      // The rules may read a column that only later parts have.
      return compileOver(source -> source.allColumns().get());
    }
  }

  private ClusterProgram compileOver(Function<InputSource, List<String>> columns) {
    List<InputDataset> untyped = new ArrayList<>();
    for (InputSource source : sources) {
      StructType schema = new StructType();
      for (String column : columns.apply(source)) {
        schema = schema.add(column, DataTypes.NullType);
      }
      untyped.add(new InputDataset(source.name(), session.createDataFrame(List.<Row>of(), schema)));
    }
    return ClusterProgram.compile(request.texts(), untyped, outputNames());
  }

  private static void checkHasColumns(DataLocation place, int columns) {
    if (columns == 0) {
      throw place.error(
          "an output needs at least one column",
          "give it one, as in holds(yes) :- " + place.name() + ".");
    }
  }

  private List<String> outputNames() {
    return targets.keySet().stream().map(DataLocation::name).toList();
  }
}
