package io.herbrand.spark.eval;

import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.SizeSettings;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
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
  private final Deque<DecodedRows> closed = new ArrayDeque<>();
  private int enoughSeeds;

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
      } else if (closed.element().hasNext()) {
        return true;
      } else {
        closed.remove();
      }
    }
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return closed.element().next();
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
      Query query = queryOf(seeds, shared.relations(), dictionary, ownValues);
      CompiledProgram compiled =
          CompiledProgram.ofPart(query.program(), query.inputs().keySet(), query.outputs());
      Map<Predicate, Relation> result =
          new Evaluator(dictionary, EvaluationOptions.defaults(), context)
              .run(compiled, query.inputs(), Query.ALL_ROWS);
      result.forEach(
          (predicate, rows) ->
              closed.add(
                  new DecodedRows(
                      rows, dictionary, task.tagged(), task.predicates().indexOf(predicate))));
      return true;
    } catch (HerbrandException e) {
      if (e.code() == ErrorCode.OUT_OF_MEMORY || e.code() == ErrorCode.LIMIT_EXCEEDED) {
        return false;
      }
      throw e;
    }
  }

  private Query queryOf(
      List<Row> seeds,
      Map<Predicate, Relation> shared,
      Dictionary dictionary,
      MemoryBudget budget) {
    Map<Predicate, Relation> inputs = new HashMap<>(shared);
    List<Rule> rules = new ArrayList<>(task.rules());
    for (int tag = 0; tag < task.predicates().size(); tag++) {
      Predicate predicate = task.predicates().get(tag);
      Predicate given = Predicate.bag(predicate.name() + "@seed", predicate.arity());
      List<Term> row = new ArrayList<>();
      for (int column = 0; column < predicate.arity(); column++) {
        row.add(new Variable(ColumnLayout.name(column)));
      }
      rules.add(new Rule(new Atom(predicate, row), List.of(new Atom(given, row)), null));
      inputs.put(given, encode(seeds, tag, dictionary, budget));
    }
    return new Query(new Program(rules), inputs, task.predicates());
  }

  private Rows encode(List<Row> seeds, int tag, Dictionary dictionary, MemoryBudget budget) {
    List<ColumnForm> forms = task.tagged().members().get(tag).forms();
    int offset = task.tagged().offset(tag);
    Rows rows = new Rows(forms.size(), budget);
    long[] words = new long[forms.size()];
    for (Row seed : seeds) {
      if (seed.getLong(0) == tag) {
        for (int column = 0; column < words.length; column++) {
          words[column] = dictionary.encode(forms.get(column).valueOf(seed.get(offset + column)));
        }
        rows.add(words);
      }
    }
    return rows;
  }
}
