package io.herbrand.spark;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.EvaluationTask;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.engine.program.DatabaseProgram;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.DatasetTypes;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;

/** The engine on one machine, as CREATE PROGRAM runs it: what Spark must agree with. */
final class LocalEngine {
  private LocalEngine() {}

  static Map<String, List<String>> derive(
      String text, Map<String, Dataset<Row>> tables, List<String> wanted) {
    Dictionary dictionary = new Dictionary();
    Map<String, TypedPredicate> catalog = new HashMap<>();
    Map<Predicate, Relation> inputs = new HashMap<>();
    tables.forEach(
        (name, table) -> {
          List<Column> columns = new ArrayList<>();
          for (StructField field : table.schema().fields()) {
            columns.add(new Column(field.name(), DatasetTypes.typeOf(field).orElseThrow(), true));
          }
          Rows rows = new Rows(columns.size(), MemoryBudget.unlimited());
          for (Row row : table.collectAsList()) {
            rows.add(valuesOf(row).stream().mapToLong(dictionary::encode).toArray());
          }
          Predicate predicate = Predicate.bag(name, columns.size());
          catalog.put(name, new TypedPredicate(predicate, columns));
          inputs.put(predicate, rows);
        });
    DatabaseProgram program =
        DatabaseProgram.compile(
            "local",
            text,
            new Location("local", 1, 1, ""),
            name -> Optional.ofNullable(catalog.get(name)));
    Map<String, Predicate> outputs = new HashMap<>();
    program.views().forEach(view -> outputs.put(view.name(), view.forSql().predicate()));
    outputs.keySet().retainAll(wanted);
    Map<Predicate, Relation> relations =
        new Evaluator(dictionary, EvaluationOptions.defaults(), new RunContext().onOneThread())
            .evaluate(new EvaluationTask(program.program(), inputs, List.copyOf(outputs.values())));
    Map<String, List<String>> result = new HashMap<>();
    outputs.forEach(
        (name, predicate) -> result.put(name, linesOf(relations.get(predicate), dictionary)));
    return result;
  }

  /** Spark's rows in the notation of {@link #derive}. */
  static List<String> linesOf(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> valuesOf(row).toString()).sorted().toList();
  }

  private static List<String> linesOf(Relation relation, Dictionary dictionary) {
    List<String> lines = new ArrayList<>();
    long[] word = new long[1];
    for (int row = 0; row < relation.size(); row++) {
      List<Value> values = new ArrayList<>();
      for (int column = 0; column < relation.arity(); column++) {
        relation.read(column, row, 1, word);
        values.add(dictionary.decode(word[0]));
      }
      lines.add(values.toString());
    }
    return lines.stream().sorted().toList();
  }

  private static List<Value> valuesOf(Row row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> ColumnForm.TEXT.valueOf(row.get(i)))
        .toList();
  }
}
