package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.Index;
import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs an aggregate with inputs: once for each distinct binding, with the results kept to probe.
 * One that draws runs for each row.
 */
final class GroupingOperator extends ForwardingOperator {
  private static final List<Integer> TAG_COLUMN = List.of(0);
  private static final Variable TAG = new Variable("@inputs");

  private final Literal.Aggregate aggregate;
  private final PipelineEnvironment environment;
  private final Subplan body;
  private final KeyTable known;
  private final int[] tags;
  private final int[] newRows;
  private final long[] tagWords;
  private final Rows results;
  private final ProbeOperator probe;
  private final MemoryBudget account;
  private final boolean draws;
  private GroupTable groups;
  private int rowsSeen;

  private GroupingOperator(Step.Nested step, OperatorSite site, Rows results, ProbeOperator probe) {
    super(probe.output);
    BatchFrame input = site.input();
    this.aggregate = (Literal.Aggregate) step.literal();
    this.draws = !Effects.isDeterministic(aggregate);
    this.environment = site.environment();
    this.account = environment.budget().account();
    this.groups = newGroups();
    this.body = new Subplan(step, site, (columns, count) -> groups.write(columns, count), null);
    this.known = new KeyTable(body.inputs().length, environment.budget());
    this.tags = new int[input.capacity()];
    this.newRows = new int[input.capacity()];
    this.tagWords = input.column(TAG);
    this.results = results;
    this.probe = probe;
    probe.next = count -> next.push(count);
  }

  static ForwardingOperator of(Step.Nested step, OperatorSite site) {
    PipelineEnvironment environment = site.environment();
    site.input().define(TAG);
    Rows results = new Rows(1 + step.targets().size(), environment.budget());
    IndexedRelation indexed = IndexedRelation.of(results);
    List<Integer> columns = Predicate.bag("results", results.arity()).columnsExcept(TAG_COLUMN);
    Supplier<Index> indexes =
        () -> indexed.index(TAG_COLUMN, columns, environment.budget(), environment.context());
    ProbeOperator probe = new ProbeOperator(results, indexes, List.of(TAG), step.targets(), site);
    return new GroupingOperator(step, site, results, probe);
  }

  @Override
  public void push(int count) {
    int newCount = draws ? tagEachRow(count) : body.findNewInputs(known, count, tags, newRows);
    if (newCount > 0) {
      if (aggregate.groups().isEmpty()) {
        for (int i = 0; i < newCount; i++) {
          groups.addEmptyGroup(tags[newRows[i]]);
        }
      }
      body.run(newRows, newCount, tags);
      groups.addResultsTo(results);
      account.releaseAll();
      groups = newGroups();
    }
    for (int row = 0; row < count; row++) {
      tagWords[row] = tags[row];
    }
    probe.push(count);
  }

  private int tagEachRow(int count) {
    for (int row = 0; row < count; row++) {
      tags[row] = rowsSeen++;
      newRows[row] = row;
    }
    return count;
  }

  private GroupTable newGroups() {
    return new GroupTable(
        1 + aggregate.groups().size(),
        aggregate.calls(),
        environment.dictionary(),
        account,
        environment.context());
  }
}
