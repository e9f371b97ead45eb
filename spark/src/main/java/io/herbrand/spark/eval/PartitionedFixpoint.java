package io.herbrand.spark.eval;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.RowPiece;
import io.herbrand.spark.store.StoredPredicate;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.FormedColumn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;

/**
 * Runs inside the tasks a recursion with {@link PassedColumns}, whose other inputs fit in an
 * executor. One shuffle groups the seeds by those columns, and the engine then closes each
 * partition without any other.
 *
 * <p>Without such a column all seeds are one group. That is worth a try if all that the recursion
 * reads is small, since the engine needs microseconds for a round and Spark a good part of a
 * second.
 */
final class PartitionedFixpoint {
  private final ReadyRecursion recursion;
  private final CheckpointStore store;
  private final List<Predicate> predicates;
  private final List<Map<Predicate, Integer>> passed;
  private final TaggedRows tagged;

  private PartitionedFixpoint(ReadyRecursion recursion, List<Map<Predicate, Integer>> passed) {
    this.recursion = recursion;
    this.store = recursion.store();
    this.passed = passed;
    this.predicates = recursion.predicates();
    this.tagged = new TaggedRows(predicates.stream().map(recursion::layoutOf).toList());
  }

  /** Empty if the recursion is not of that kind, or if one group has outgrown its task. */
  static Optional<Map<Predicate, StoredPredicate>> tryRun(ReadyRecursion recursion) {
    List<Map<Predicate, Integer>> passed = PassedColumns.of(recursion.component());
    Set<Predicate> mustFit =
        passed.isEmpty() ? recursion.component().reads() : recursion.stepInputs();
    if (recursion.bytesOf(mustFit) >= recursion.store().settings().sharedBytes()) {
      return Optional.empty();
    }
    return new PartitionedFixpoint(recursion, passed).run();
  }

  private Optional<Map<Predicate, StoredPredicate>> run() {

    Map<Predicate, StoredPredicate> inputs = new LinkedHashMap<>();
    recursion.stepInputs().forEach(input -> inputs.put(input, recursion.complete().apply(input)));
    try (BroadcastInputs shared = BroadcastInputs.broadcast(inputs, store)) {
      LongAccumulator outgrown = store.session().sparkContext().longAccumulator();
      PartitionClosure.Task task =
          new PartitionClosure.Task(
              predicates,
              recursion.rules(),
              tagged,
              shared,
              store.settings().taskBytes(),
              outgrown);
      Map<Predicate, StoredPredicate> result =
          keep(groupedSeeds().mapPartitions(task, Encoders.row(tagged.layout().schema())));
      if (outgrown.sum() > 0) {
        result.values().forEach(StoredPredicate::drop);
        ProgramRun.LOG.info(
            "{}: too many rows for the memory of a task, so it goes by rounds",
            predicates.get(0).name());
        return Optional.empty();
      }
      result.forEach(
          (predicate, rows) ->
              ProgramRun.LOG.info(
                  "{}: {} rows, derived inside the partitions",
                  predicate.name(),
                  rows.summary().rows()));
      return Optional.of(result);
    }
  }

  /** Tagged rows, with the columns of their group after them. */
  private Dataset<Row> groupedSeeds() {
    List<ColumnForm> forms = new ArrayList<>(tagged.layout().forms());
    for (Map<Predicate, Integer> choice : passed) {
      forms.add(
          predicates.stream()
              .map(predicate -> passedColumn(choice, predicate).form())
              .reduce(ColumnForm.NOTHING, ColumnForm::union));
    }
    ColumnLayout layout = new ColumnLayout(forms);
    List<Dataset<Row>> parts = new ArrayList<>();
    for (int tag = 0; tag < predicates.size(); tag++) {
      Predicate predicate = predicates.get(tag);
      List<FormedColumn> values = tagged.pack(tag);
      passed.forEach(choice -> values.add(passedColumn(choice, predicate)));
      parts.add(layout.select(recursion.seedsOf(predicate), values));
    }
    Column[] group =
        FormedColumn.expressions(layout.columns().subList(tagged.width(), layout.arity()));
    Dataset<Row> seeds = store.union(parts, layout);
    if (passed.isEmpty()) {
      return seeds.repartition(1);
    }
    int partitions = store.partitionsFor(recursion.bytesOf(recursion.component().reads()));
    return seeds.repartition(partitions, group).sortWithinPartitions(group);
  }

  private FormedColumn passedColumn(Map<Predicate, Integer> choice, Predicate predicate) {
    return recursion.layoutOf(predicate).column(Objects.requireNonNull(choice.get(predicate)));
  }

  private Map<Predicate, StoredPredicate> keep(Dataset<Row> closed) {
    Map<Predicate, StoredPredicate> result = new LinkedHashMap<>();
    // Several predicates are taken out of one stored result, so that the engine runs only once.
    RowPiece all = predicates.size() > 1 ? store.keep(closed, tagged.layout()) : null;
    for (int tag = 0; tag < predicates.size(); tag++) {
      Dataset<Row> rows = tagged.unpack(all == null ? closed : all.rows(), tag);
      result.put(
          predicates.get(tag),
          StoredPredicate.of(store.keep(rows, recursion.layoutOf(predicates.get(tag)))));
    }
    if (all != null) {
      all.drop();
    }
    return result;
  }
}
