package io.herbrand.spark.eval;

import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.EvaluationTask;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.spark.store.SizeSettings;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;

/**
 * The fixpoint of one partition's seeds, inside a task. It closes some groups at a time and passes
 * their rows on, so only one group's rows have to fit in memory.
 */
final class PartitionClosure implements Iterator<Row> {

  /** Seeds wait as Spark's row objects, outside of the engine's budget. */
  private static final int BUDGET_PER_SEED = 512;

  private static final int SHRINK_FACTOR = 4;

  private final Task task;
  private final SeedGroups groups;
  private final long budgetBytes;
  private final int mostSeeds;
  private final Deque<Derived> closed = new ArrayDeque<>();
  private int enoughSeeds;

  /** The next row to pass on, in the current batch of the first closed relation. */
  private int row;

  /** The rows that the engine has derived for one predicate. */
  private record Derived(int tag, BatchReader reader, Dictionary dictionary) {}

  /**
   * What the driver sends.
   *
   * @param rules the recursive ones
   * @param memoryBytes 0 to go by the executor's heap
   * @param outgrown counts the tasks that gave up, which makes the whole result void
   */
  record Task(
      List<Predicate> predicates,
      List<Rule> rules,
      TaggedRows tagged,
      BroadcastInputs shared,
      long memoryBytes,
      LongAccumulator outgrown)
      implements MapPartitionsFunction<Row, Row> {
    @Override
    public Iterator<Row> call(Iterator<Row> seeds) {
      return new PartitionClosure(this, seeds);
    }
  }

  private PartitionClosure(Task task, Iterator<Row> seeds) {
    this.task = task;
    this.groups = new SeedGroups(seeds, task.tagged().width());
    this.budgetBytes =
        task.memoryBytes() > 0
            ? task.memoryBytes()
            : SizeSettings.shareOfTask(Runtime.getRuntime().maxMemory(), SparkEnv.get().conf());
    this.mostSeeds = (int) Math.max(2, Math.min(1 << 30, budgetBytes / BUDGET_PER_SEED));
    this.enoughSeeds = mostSeeds / 2;
  }

  @Override
  public boolean hasNext() {
    while (true) {
      if (closed.isEmpty()) {
        if (!task.outgrown().isZero() || !groups.hasNext()) {
          return false;
        }
        closeSome();
      } else if (row < closed.element().reader().count()) {
        return true;
      } else {
        row = 0;
        if (!closed.element().reader().next()) {
          closed.remove();
        }
      }
    }
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Derived first = closed.element();
    return task.tagged().decode(first.reader().words(), row++, first.tag(), first.dictionary());
  }

  private void closeSome() {

    List<Row> seeds = groups.take(enoughSeeds, mostSeeds);
    if (!groups.continues(seeds) && tryClose(seeds)) {
      // Each batch indexes the shared inputs again, so a few large groups must not keep all small.
      enoughSeeds = Math.min(mostSeeds / 2, 2 * enoughSeeds);
      return;
    }
    if (groups.inOneGroup(seeds.get(0), seeds.get(seeds.size() - 1))) {
      task.outgrown().add(1);
    } else {
      groups.putBack(seeds);
      enoughSeeds = Math.max(1, Math.min(enoughSeeds, seeds.size()) / SHRINK_FACTOR);
    }
  }

  /** False if memory runs out. */
  private boolean tryClose(List<Row> seeds) {
    BroadcastInputs.EncodedInputs shared = task.shared().load();
    MemoryBudget ownValues = new MemoryBudget(budgetBytes / 2);
    RunContext context =
        RunContext.following(TaskContext.get()::isInterrupted)
            .startRun(new RunLimits(1, budgetBytes));
    try {
      Dictionary dictionary = shared.dictionary().fork(ownValues);
      Map<Predicate, Relation> inputs = new HashMap<>(shared.relations());
      List<Rule> rules = new ArrayList<>(task.rules());
      for (int tag = 0; tag < task.predicates().size(); tag++) {
        Atom head = Atoms.open(task.predicates().get(tag));
        Predicate given = Predicate.bag(head.predicate().name() + "@seed", head.arguments().size());
        rules.add(new Rule(head, List.of(head.withPredicate(given)), null));
        inputs.put(given, task.tagged().encode(seeds, tag, dictionary, ownValues));
      }
      CompiledProgram compiled =
          CompiledProgram.ofPart(new Program(rules), inputs.keySet(), task.predicates());
      Map<Predicate, Relation> result =
          new Evaluator(dictionary, EvaluationOptions.defaults(), context)
              .run(compiled, inputs, EvaluationTask.ALL_ROWS);
      result.forEach(
          (predicate, rows) ->
              closed.add(
                  new Derived(
                      task.predicates().indexOf(predicate), new BatchReader(rows), dictionary)));
      return true;
    } catch (HerbrandException e) {
      if (e.code() == ErrorCode.OUT_OF_MEMORY || e.code() == ErrorCode.LIMIT_EXCEEDED) {
        return false;
      }
      throw e;
    }
  }
}
