package io.herbrand.engine.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.compile.CompiledProgram.LimitedInput;
import io.herbrand.engine.explain.PlanText;
import io.herbrand.engine.ir.Predicate;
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
import java.util.function.Supplier;

/**
 * Runs compiled programs, one level of components after another. The words of inputs and results
 * belong to its dictionary.
 */
public final class Evaluator {
  private final Dictionary dictionary;
  private final EvaluationOptions options;
  private final RunContext context;

  public Evaluator(Dictionary dictionary, EvaluationOptions options, RunContext context) {
    this.dictionary = dictionary;
    this.options = options;
    this.context = context;
  }

  /** Compiles a query and runs it once. */
  public Map<Predicate, Relation> evaluate(EvaluationTask query) {
    return withWorkers(
        workers -> run(compile(query), query.inputs(), EvaluationTask.ALL_ROWS, workers));
  }

  public CompiledProgram compile(EvaluationTask query) {
    return CompiledProgram.compile(
        query.program(), query.inputs().keySet(), query.outputs(), Set.of(), options.techniques());
  }

  /**
   * The rows of each output, in no set order. Without a limit, those of the byproducts come too.
   *
   * @param rowLimit how many rows of the one output are enough. More may come.
   */
  public Map<Predicate, Relation> run(
      CompiledProgram program, Map<Predicate, Relation> inputs, long rowLimit) {
    return withWorkers(workers -> run(program, inputs, rowLimit, workers));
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

  /** The rules of a program, each with its plan, as far as that is known without running it. */
  public List<String> explain(CompiledProgram program, Map<Predicate, Relation> inputs) {
    List<String> lines = new ArrayList<>();
    for (LimitedInput limited : program.limitedInputs()) {
      lines.addAll(explain(limited.source(), inputs));
      Predicate output = limited.source().outputs().get(0);
      lines.add(
          "%s := %s, until %s pass.".formatted(limited.predicate(), output, limited.rowsNeeded()));
    }
    PlanText plan =
        new PlanText(
            program.rules(), asRead(program, inputs), sizes -> options.planning(sizes, false));
    lines.addAll(plan.lines());
    return lines;
  }

  private Map<Predicate, Relation> run(
      CompiledProgram program, Map<Predicate, Relation> given, long rowLimit, Workers workers) {
    Map<Predicate, Relation> inputs = new HashMap<>(given);
    for (LimitedInput limited : program.limitedInputs()) {
      Predicate output = limited.source().outputs().get(0);
      Supplier<Relation> rows =
          () ->
              Objects.requireNonNull(
                  run(limited.source(), inputs, limited.rowsNeeded(), workers).get(output));
      inputs.put(limited.predicate(), FailedRows.unless(output.arity(), rows));
    }
    DependencyGraph graph = DependencyGraph.of(program.rules());
    RowLimit limit = new RowLimit(graph, program.outputs(), rowLimit);
    List<Predicate> wanted = new ArrayList<>(program.outputs());
    if (limit.isAbsent()) {
      wanted.addAll(program.byproducts());
    }
    while (true) {
      Workspace workspace = new Workspace(dictionary, options, context, workers, limit);
      asRead(program, inputs).forEach(workspace::putInput);
      evaluate(graph, wanted, workspace);
      program.outputs().forEach(workspace.errors::raise);
      Map<Predicate, Relation> results = new LinkedHashMap<>();
      for (Predicate predicate : wanted) {
        if (!workspace.errors.hasFailed(predicate)) {
          results.put(predicate, workspace.rows(predicate));
        }
      }
      if (results.isEmpty() || !limit.extendFor(results.values().iterator().next().size())) {
        workspace.releaseAllBut(wanted);
        return results;
      }
      workspace.releaseAllBut(List.of());
    }
  }

  /** The rows of the inputs, under the predicates that the rewritten rules have for them. */
  private static Map<Predicate, Relation> asRead(
      CompiledProgram program, Map<Predicate, Relation> inputs) {
    Map<Predicate, Relation> read = new HashMap<>();
    inputs.forEach(
        (input, rows) -> read.put(program.rewritten().inputs().getOrDefault(input, input), rows));
    return read;
  }

  /** Leaves the wanted predicates in the workspace, and drops each other after its last reader. */
  private void evaluate(DependencyGraph graph, List<Predicate> wanted, Workspace workspace) {
    Map<Integer, List<Component>> levels = new TreeMap<>();
    Map<Predicate, Integer> lastReadAt = new HashMap<>();
    for (Component component : graph.components()) {
      levels.computeIfAbsent(component.level(), level -> new ArrayList<>()).add(component);
      for (Predicate read : component.reads()) {
        lastReadAt.merge(read, component.level(), Math::max);
      }
    }
    wanted.forEach(lastReadAt::remove);
    for (List<Component> level : levels.values()) {
      evaluateLevel(level, workspace);
      for (Component component : level) {
        for (Predicate read : component.reads()) {
          // A rule that has failed may run again within its readers.
          if (lastReadAt.remove(read, component.level()) && workspace.errors.isEmpty()) {
            workspace.drop(read);
          }
        }
      }
    }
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
    workspace.workers.forEach(
        large.size(), (lane, task) -> ComponentEvaluation.run(large.get(task), workspace));
  }
}
