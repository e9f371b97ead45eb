package io.herbrand.sql.query;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.eval.FailedRows;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.query.QueryPlan.Stage;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;

/** One run of a {@link QueryPlan}, for some values of its parameters and on one snapshot. */
public final class QueryRun {
  private final QueryPlan plan;
  private final LinkedQuery linked;
  private final List<Value> parameters;
  private final List<Stage> stages = new ArrayList<>();
  private final RunContext context;
  private final ResultReuse reuse;
  private final ForeignOrderCheck orders;
  private final QueryInputs inputs;
  private final Evaluator evaluator;

  /** The results of the stages so far. */
  private final Map<Predicate, Relation> results = new HashMap<>();

  QueryRun(
      QueryPlan plan,
      List<Value> parameters,
      TableAccess access,
      ResultReuse reuse,
      EvaluationOptions options) {
    this.plan = plan;
    this.linked = plan.linked();
    this.parameters = parameters;
    this.context = access.context();
    this.reuse = reuse;
    this.orders = new ForeignOrderCheck(plan.lowered(), access);
    this.inputs = new QueryInputs(access, reuse, options, orders);
    this.evaluator = new Evaluator(reuse.words(), options, context);
    for (Stage unbound : plan.stages()) {
      Stage stage = unbound.bind(parameters);
      stages.add(stage);
      inputs.addReader(stage.program(), stage.slice().rowsNeeded());
    }
    plan.searches().forEach(inputs::addSearch);
  }

  /** The order and the limits of the answer. */
  public Slice slice() {
    return plan.last().slice();
  }

  /**
   * Hands over the rows of the answer, unless it has a limit of 0, with the dictionary of their
   * words.
   *
   * @param inPieces whether they may come in several pieces, so that a plain selection from a large
   *     table is never held whole. Only the database's writer may ask for that.
   */
  public void answer(boolean inPieces, BiConsumer<Relation, Dictionary> reader) {
    if (slice().limit() == 0) {
      return;
    }
    try {
      if (!inPieces || !stream(reader)) {
        reader.accept(rows(), reuse.words());
      }
    } catch (HerbrandException e) {
      boolean ranAway = e.code() == ErrorCode.OUT_OF_MEMORY || e.code() == ErrorCode.TIMEOUT;
      throw ranAway && hasBagRecursion()
          ? e.withHint(
              "UNION ALL goes round a cycle for ever; use UNION or CYCLE, or bound the depth")
          : e;
    }
  }

  private boolean stream(BiConsumer<Relation, Dictionary> reader) {
    if (slice().keepsAll() && linked.searched().isEmpty()) {
      for (Predicate table : linked.tables()) {
        if (inputs.scan(table, linked).stream(plan.last().output(), reader)) {
          return true;
        }
      }
    }
    return false;
  }

  private Relation rows() {
    for (Stage stage : stages.subList(0, stages.size() - 1)) {
      Predicate result = QueryPlan.asGiven(stage.result());
      results.put(result, FailedRows.unless(result.arity(), () -> rowsOf(stage)));
    }
    return rowsOf(stages.get(stages.size() - 1));
  }

  /** Evaluates a stage, with twice as many models each time if it can stop early. */
  private Relation rowsOf(Stage stage) {
    ToLongFunction<Predicate> needed =
        linked.solved().isEmpty()
            ? solved -> ModelBounds.NONE
            : new ModelBounds(stage.program(), parameters)::lastModelOf;
    Slice slice = stage.slice();
    for (long last = stage.stopsEarly() ? 1 : ModelBounds.NONE; ; last *= 2) {
      long tried = last;
      Map<Predicate, Relation> given =
          asGiven(inputs.rows(linked, models -> Math.min(tried, needed.applyAsLong(models))));
      MemoryBudget attempt = context.openScope();
      Map<Predicate, Relation> derived = evaluator.run(stage.program(), given, slice.rowsNeeded());
      Relation rows = Objects.requireNonNull(derived.get(stage.output()));
      if (rows.size() - slice.offset() >= slice.limit() || hasAllModels(needed, last)) {
        for (Predicate byproduct : stage.program().byproducts()) {
          Relation whole = derived.get(byproduct);
          if (whole != null) {
            reuse.keep(byproduct, whole);
          }
        }
        return slice.apply(List.of(rows), reuse.words(), context.budget(), context);
      }
      context.closeScope(attempt);
    }
  }

  private boolean hasAllModels(ToLongFunction<Predicate> needed, long last) {
    for (Predicate solved : linked.solved().keySet()) {
      if (needed.applyAsLong(solved) > last && !inputs.scan(solved, linked).endsBy(last)) {
        return false;
      }
    }
    return true;
  }

  private Map<Predicate, Relation> asGiven(Map<Predicate, Relation> rows) {
    Map<Predicate, Relation> given = new HashMap<>(results);
    rows.forEach((input, relation) -> given.put(QueryPlan.asGiven(input), relation));
    return given;
  }

  private boolean hasBagRecursion() {
    return DependencyGraph.of(linked.program()).components().stream()
        .filter(Component::isRecursive)
        .flatMap(component -> component.predicates().stream())
        .anyMatch(predicate -> !predicate.isSet());
  }

  /** Which columns of the answer may hold another database's enum or the like, as far as known. */
  public IntPredicate foreignOrders() {
    return orders.reachedColumns();
  }

  /** The plan, as lines of text. Nothing is evaluated. */
  public List<String> explain() {
    List<String> lines = explainInputs();
    Map<Predicate, Relation> rows = new HashMap<>();
    for (Predicate input : linked.inputs()) {
      Optional<Relation> known =
          linked.reused().contains(input)
              ? reuse.find(input)
              : inputs.scan(input, linked).rowsForEstimates();
      rows.put(input, known.orElse(new Rows(input.arity(), context.budget())));
    }
    for (Stage stage : stages.subList(0, stages.size() - 1)) {
      lines.addAll(evaluator.explain(stage.program(), asGiven(rows)));
      lines.add("%s := %s[%s].".formatted(stage.result(), stage.slice(), stage.output()));
    }
    lines.addAll(evaluator.explain(stages.get(stages.size() - 1).program(), asGiven(rows)));
    return lines;
  }

  /** A line for each input whose rows are not at hand in a table. */
  public List<String> explainInputs() {
    Set<Predicate> tables = new LinkedHashSet<>(linked.tables());
    plan.searches().forEach(search -> tables.addAll(search.below().tables()));
    List<String> lines = new ArrayList<>();
    tables.forEach(table -> inputs.scan(table, linked).explain().ifPresent(lines::add));
    linked.reused().forEach(reused -> lines.add(reused + " := an earlier result."));
    for (Predicate solved : linked.solved().keySet()) {
      inputs.scan(solved, linked).explain().ifPresent(lines::add);
    }
    return lines;
  }
}
