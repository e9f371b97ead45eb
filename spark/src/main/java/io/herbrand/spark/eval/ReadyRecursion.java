package io.herbrand.spark.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.StoredPredicate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A recursive component whose inputs are complete, so that it is ready to run on Spark.
 *
 * @param rules those with a recursive atom
 * @param complete the rows of the predicates below it
 */
record ReadyRecursion(
    Component component,
    List<Rule> rules,
    Map<Predicate, RecursionSeeds> seeds,
    Map<Predicate, ColumnLayout> layouts,
    Function<Predicate, StoredPredicate> complete,
    CheckpointStore store) {

  List<Predicate> predicates() {
    return List.copyOf(component.predicates());
  }

  ColumnLayout layoutOf(Predicate predicate) {
    return Objects.requireNonNull(layouts.get(predicate));
  }

  Dataset<Row> seedsOf(Predicate predicate) {
    return Objects.requireNonNull(seeds.get(predicate)).in(layoutOf(predicate), store);
  }

  long bytesOf(Set<Predicate> below) {
    return below.stream().mapToLong(read -> complete.apply(read).summary().bytes()).sum();
  }

  /** The predicates below it that its recursive rules read. */
  Set<Predicate> stepInputs() {
    Set<Predicate> inputs = new LinkedHashSet<>();
    for (Rule rule : rules) {
      Atoms.in(rule.body()).forEach(atom -> inputs.add(atom.predicate()));
    }
    inputs.removeAll(component.predicates());
    return inputs;
  }
}
