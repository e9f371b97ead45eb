package io.herbrand.sql.statement;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.Query;
import io.herbrand.engine.explain.Profile;
import io.herbrand.engine.explain.RuleCost;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Program;
import io.herbrand.sql.algebra.ValidQuery;
import io.herbrand.sql.algebra.ZoneCrossing;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.sql.lower.LoweredQuery;
import io.herbrand.sql.lower.QueryLowering;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.query.GenericEvaluation;
import io.herbrand.sql.query.GenericPlan;
import io.herbrand.sql.query.QueryEvaluation;
import io.herbrand.sql.query.ResultCache;
import io.herbrand.sql.statement.RowWriter.Assignment;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.type.CommonType;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query, on its own or as the source of another statement. */
final class Select implements Command.Read {
  private final ValidQuery query;
  private final List<Column> columns;
  private final int[] shown;
  private final boolean deterministic;

  /** The rules, if they depend on no parameter and on no clock. */
  private final @Nullable LoweredQuery fixedRules;

  private int runs;
  private @Nullable GenericPlan genericPlan;

  Select(ValidQuery query, Catalog catalog) {
    this.query = query;
    this.columns = query.columns();
    this.shown = IntStream.range(0, columns.size()).map(query::sourceOf).toArray();
    // Some refusals come only from lowering, and a client should get them when it prepares.
    int count = query.parameters().keySet().stream().mapToInt(index -> index + 1).max().orElse(0);
    LoweredQuery lowered =
        QueryLowering.lower(query, catalog, Collections.nCopies(count, Value.NULL));

    this.deterministic =
        lowered.query().program().rules().stream().allMatch(Effects::isDeterministic);
    this.fixedRules = count == 0 && deterministic && query.isRepeatable() ? lowered : null;
  }

  /** Whether nothing in it depends on chance. */
  boolean isDeterministic() {
    return deterministic;
  }

  @Override
  public Map<Integer, Type> parameters() {
    return query.parameters();
  }

  @Override
  public List<ZoneCrossing> zoneCrossings() {
    return query.parameters().isEmpty() ? List.of() : ZoneCrossing.in(query);
  }

  @Override
  public Set<QualifiedName> reads() {
    return query.reads();
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public Optional<QualifiedName> originOf(int column) {
    return query.originOf(column);
  }

  @Override
  public Iterator<List<Value>> run(StatementRun execution, long maxRows) {
    return answer(execution, maxRows).iterator();
  }

  /** Evaluates the query once. The rows can then be read any number of times. */
  Iterable<List<Value>> answer(StatementRun execution, long maxRows) {
    List<Iterable<List<Value>>> whole = new ArrayList<>();
    answer(
        execution,
        maxRows,
        false,
        (rows, words) -> whole.add(() -> new RowDecoder(rows, shown, words)));
    return whole.isEmpty() ? List.of() : whole.get(0);
  }

  /** Hands over the rows, if there can be any, with the dictionary of their words. */
  private void answer(
      StatementRun execution,
      long maxRows,
      boolean inPieces,
      BiConsumer<Relation, Dictionary> reader) {
    Polling.under(
        execution.context(),
        () -> {
          planAndRun(execution, maxRows, inPieces, reader);
          return reader;
        });
  }

  private void planAndRun(
      StatementRun execution,
      long maxRows,
      boolean inPieces,
      BiConsumer<Relation, Dictionary> reader) {
    List<Value> values = bind(execution.parameters());
    GenericPlan plan = values.contains(Value.NULL) ? null : genericPlan(execution);
    if (plan != null && Math.min(plan.slice().limit(), maxRows) > 0) {
      GenericEvaluation run =
          new GenericEvaluation(
              plan,
              execution.catalog(),
              execution.cache(),
              execution.dictionary(),
              execution.options(),
              execution.context());
      if (!run.missesEarlierResult()) {
        Slice slice = plan.slice().atMost(maxRows);
        evaluate(plan.program(), () -> reader.accept(run.rows(values, slice), run.words()));
        return;
      }
    }
    LoweredQuery lowered = lower(values, execution);
    Slice slice = lowered.slice().atMost(maxRows);
    if (slice.limit() == 0) {
      return;
    }
    QueryEvaluation evaluation = evaluation(lowered, execution, execution.cache());
    evaluate(
        evaluation.program(),
        () -> {
          if (inPieces) {
            evaluation.stream(slice, reader);
          } else {
            reader.accept(evaluation.rows(slice), evaluation.words());
          }
        });
  }

  /** Appends its rows to a table, with each of its columns assigned to a target. */
  void appendTo(RowWriter writer, List<Integer> targets, StatementRun execution) {
    List<Assignment> assignments = new ArrayList<>();
    for (int i = 0; i < shown.length; i++) {
      Type from = columns.get(i).type();
      Type to = writer.typeOf(targets.get(i));
      boolean asItIs = Casts.isIdentity(from, to) || (from.equals(to) && originOf(i).isPresent());
      assignments.add(new Assignment(shown[i], from, targets.get(i), asItIs));
    }
    answer(
        execution, Long.MAX_VALUE, true, (rows, words) -> writer.addAll(rows, words, assignments));
  }

  /** Finishes a new table that has its columns, and so takes its values as they are. */
  StoredTable copyTo(RowWriter writer, boolean withData, StatementRun execution) {
    List<Integer> all = IntStream.range(0, shown.length).boxed().toList();
    List<Assignment> assignments =
        all.stream().map(i -> new Assignment(shown[i], columns.get(i).type(), i, true)).toList();
    IntPredicate foreign =
        Polling.under(
            execution.context(),
            () -> {
              LoweredQuery lowered = lower(bind(execution.parameters()), execution);
              QueryEvaluation evaluation = evaluation(lowered, execution, execution.cache());
              if (withData && lowered.slice().limit() > 0) {
                evaluate(
                    evaluation.program(),
                    () ->
                        evaluation.stream(
                            lowered.slice(),
                            (rows, words) -> writer.addAll(rows, words, assignments)));
              }
              return evaluation.foreignOrders();
            });
    return writer
        .finish(List.of())
        .withForeignOrders(all.stream().filter(i -> foreign.test(shown[i])).toList());
  }

  /** It is made for the second run, as most statements have only one. */
  private synchronized @Nullable GenericPlan genericPlan(StatementRun execution) {
    if (runs < 2 && ++runs == 2 && deterministic && query.isRepeatable()) {
      // With an empty cache, the plan has the rules of all that it reads.
      genericPlan =
          QueryLowering.lowerWithPlaceholders(
                  query, execution.catalog(), execution.parameters().size())
              .flatMap(
                  lowered ->
                      evaluation(lowered, execution, new ResultCache())
                          .toGenericPlan(lowered.slice()))
              .orElse(null);
    }
    return genericPlan;
  }

  /** The plan, as lines of text. */
  List<String> explain(StatementRun execution) {
    LoweredQuery lowered = lower(bind(execution.parameters()), execution);
    List<String> lines =
        new ArrayList<>(evaluation(lowered, execution, execution.cache()).explain(lowered.slice()));
    addSlice(lowered.slice(), lines);
    return lines;
  }

  /** Runs the query with no earlier result, and tells what each rule has cost. */
  List<String> analyze(StatementRun execution) {
    long start = System.nanoTime();
    Profile profile = new Profile();
    LoweredQuery lowered = lower(bind(execution.parameters()), execution);
    QueryEvaluation evaluation =
        evaluation(
            lowered.query(),
            execution,
            new ResultCache(),
            execution.options().withProfile(profile));
    List<Relation> answer = new ArrayList<>();
    if (lowered.slice().limit() > 0) {
      evaluate(evaluation.program(), () -> answer.add(evaluation.rows(lowered.slice())));
    }
    String time = RuleCost.time(System.nanoTime() - start);
    List<String> lines = new ArrayList<>(evaluation.explainInputs(lowered.slice()));
    lines.addAll(profile.lines());
    addSlice(lowered.slice(), lines);
    lines.add("total: time " + time + ", rows " + (answer.isEmpty() ? 0 : answer.get(0).size()));
    return lines;
  }

  private static void addSlice(Slice slice, List<String> lines) {
    if (!slice.toString().isEmpty()) {
      lines.add(slice.toString());
    }
  }

  private LoweredQuery lower(List<Value> values, StatementRun execution) {
    return fixedRules != null
        ? fixedRules
        : QueryLowering.lower(query, execution.catalog(), values);
  }

  private List<Value> bind(List<BoundValue> parameters) {
    List<Value> values = new ArrayList<>(parameters.size());
    for (BoundValue bound : parameters) {
      Type place = query.parameters().get(values.size());
      // Only a count of rows can be wider than its place, and it is converted when it is used.
      values.add(
          place == null || CommonType.widens(place.kind(), bound.type().kind())
              ? bound.value()
              : Coercion.toType(bound.value(), place));
    }
    return values;
  }

  private static QueryEvaluation evaluation(
      LoweredQuery lowered, StatementRun execution, ResultCache cache) {
    return evaluation(lowered.query(), execution, cache, execution.options());
  }

  static QueryEvaluation evaluation(
      Query query, StatementRun execution, ResultCache cache, EvaluationOptions options) {
    return new QueryEvaluation(query, execution.access(), cache, execution.dictionary(), options);
  }

  private static void evaluate(Program program, Runnable evaluation) {
    try {
      evaluation.run();
    } catch (HerbrandException e) {
      boolean ranAway = e.code() == ErrorCode.OUT_OF_MEMORY || e.code() == ErrorCode.TIMEOUT;
      throw ranAway && hasBagRecursion(program)
          ? e.withHint(
              "UNION ALL goes round a cycle for ever; use UNION or CYCLE, or bound the depth")
          : e;
    }
  }

  private static boolean hasBagRecursion(Program program) {
    return DependencyGraph.of(program).components().stream()
        .filter(Component::isRecursive)
        .flatMap(component -> component.predicates().stream())
        .anyMatch(predicate -> !predicate.isSet());
  }
}
