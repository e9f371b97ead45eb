package io.herbrand.engine.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.eval.recovery.PendingErrors;
import io.herbrand.engine.explain.PlanText;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.rewrite.Rewriter;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Evaluates queries. The words of inputs and results belong to its dictionary. */
public final class Evaluator {
  private final Dictionary dictionary;
  private final EvaluationOptions options;
  private final RunContext context;

  public Evaluator(Dictionary dictionary, EvaluationOptions options, RunContext context) {
    this.dictionary = dictionary;
    this.options = options;
    this.context = context;
  }

  /** The rows of each output, in no set order. */
  public Map<Predicate, Relation> evaluate(Query query) {
    return withWorkers(workers -> evaluate(withLimitedInputs(query, workers), workers));
  }

  /** The same for a query whose program and inputs are those that {@link #rewrite} has given. */
  public Map<Predicate, Relation> evaluateRewritten(Query query) {
    return withWorkers(workers -> evaluateRewritten(query, workers));
  }

  private Map<Predicate, Relation> withWorkers(Function<Workers, Map<Predicate, Relation>> work) {
    context.check();
    try (Workers workers = new Workers(context.threads())) {
      return Polling.under(context, () -> work.apply(workers));
    } catch (OutOfMemoryError e) {
      // The budget is a share of the heap, and other work may have taken that share.
      throw new HerbrandException(ErrorCode.OUT_OF_MEMORY, "the Java heap is full")
          .withHint("check that every recursion ends, or give Java more memory with -Xmx");
    } catch (StackOverflowError e) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "a rule or an expression is too long")
          .withHint("split it into several, or give Java larger stacks with -Xss");
    }
  }

  /** The rules after rewriting, each with its plan, as far as that is known without evaluating. */
  public List<String> explain(Query query) {
    return new PlanText(rewrite(query), statistics -> options.planning(statistics, false)).lines();
  }

  /** The rules that are evaluated for a query. They do not depend on the rows of its inputs. */
  public Rewriter.Rewritten rewrite(Query query) {
    return Rewriter.rewrite(query.program(), query.inputs(), query.outputs(), options.techniques());
  }

  /**
   * Evaluates apart the input of each transform that needs only some rows, and gives it as rows.
   */
  private Query withLimitedInputs(Query query, Workers workers) {
    List<Transform> transforms = new ArrayList<>(query.program().transforms());
    if (transforms.stream()
        .allMatch(transform -> transform.operator().rowsNeeded() == Query.ALL_ROWS)) {
      return query;
    }
    DependencyGraph graph = DependencyGraph.of(query.program());
    graph.checkStratified();
    Set<Predicate> relevant = graph.reachableFrom(query.outputs());
    Map<Predicate, Relation> inputs = new HashMap<>(query.inputs());
    for (Component component : graph.components()) {
      for (Transform transform : component.transforms()) {
        long needed = transform.operator().rowsNeeded();
        if (needed != Query.ALL_ROWS && relevant.contains(transform.output())) {
          Predicate input = transform.inputs().get(0);
          Query part =
              new Query(new Program(query.program().rules(), transforms), inputs, List.of(input));
          Predicate given = Predicate.bag(transform.output().name() + "@input", input.arity());
          Transform.Operator operator = transform.operator();
          try {
            inputs.put(
                given,
                Objects.requireNonNull(evaluate(part.withRowLimit(needed), workers).get(input)));
          } catch (HerbrandException e) {
            if (!e.code().isDataError()) {
              throw e;
            }
            operator = new PendingErrors.Raise(e);
          }
          transforms.set(
              transforms.indexOf(transform),
              new Transform(transform.output(), List.of(given), operator));
        }
      }
    }
    return new Query(
        new Program(query.program().rules(), transforms),
        inputs,
        query.outputs(),
        query.rowLimit());
  }

  private Map<Predicate, Relation> evaluate(Query query, Workers workers) {
    Rewriter.Rewritten rewritten = rewrite(query);
    return evaluateRewritten(
        new Query(rewritten.program(), rewritten.inputs(), query.outputs(), query.rowLimit()),
        workers);
  }

  private Map<Predicate, Relation> evaluateRewritten(Query query, Workers workers) {
    DependencyGraph graph = DependencyGraph.of(query.program());
    RowLimit limit = new RowLimit(graph, query.outputs(), query.rowLimit());
    while (true) {
      Workspace workspace = new Workspace(dictionary, options, context, workers, limit);
      query
          .inputs()
          .forEach((input, rows) -> workspace.put(input, rows, workspace.budget().account()));
      Map<Predicate, Relation> results = evaluate(graph, query.outputs(), workspace);
      if (results.isEmpty() || !limit.extendFor(results.values().iterator().next().size())) {
        workspace.releaseAllBut(query.outputs());
        return results;
      }
      workspace.releaseAllBut(List.of());
    }
  }

  private Map<Predicate, Relation> evaluate(
      DependencyGraph graph, List<Predicate> outputs, Workspace workspace) {
    Map<Integer, List<Component>> levels = new TreeMap<>();
    Map<Predicate, Integer> lastReadAt = new HashMap<>();
    for (Component component : graph.components()) {
      levels.computeIfAbsent(component.level(), level -> new ArrayList<>()).add(component);
      for (Predicate read : component.reads()) {
        lastReadAt.merge(read, component.level(), Math::max);
      }
    }
    outputs.forEach(lastReadAt::remove);
    for (List<Component> level : levels.values()) {
      evaluateLevel(level, workspace);
      for (Component component : level) {
        for (Predicate read : component.reads()) {
          // A rule that has failed may run again within its readers.
          if (lastReadAt.remove(read, component.level()) && workspace.errors().isEmpty()) {
            workspace.drop(read);
          }
        }
      }
    }
    Map<Predicate, Relation> results = new LinkedHashMap<>();
    for (Predicate output : outputs) {
      workspace.errors().raise(output);
      results.put(output, workspace.rows(output));
    }
    return results;
  }

  /** The components of a level do not read each other, so the large ones run side by side. */
  private void evaluateLevel(List<Component> level, Workspace workspace) {
    List<Component> large = new ArrayList<>();
    for (Component component : level) {
      double rows = 0;
      for (Predicate read : component.reads()) {
        rows += workspace.relation(read).size();
      }
      if (rows < options.minParallelWork()) {
        ComponentEvaluation.run(component, workspace);
      } else {
        large.add(component);
      }
    }
    workspace
        .workers()
        .forEach(large.size(), (lane, task) -> ComponentEvaluation.run(large.get(task), workspace));
  }
}
