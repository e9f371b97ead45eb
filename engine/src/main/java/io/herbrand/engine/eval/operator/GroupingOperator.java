package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.Index;
import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Runs an aggregate with inputs: once for each distinct binding, with the results kept to probe.
 * One that draws runs for each row.
 */
final class GroupingOperator extends ForwardingOperator {
  private static final List<Integer> TAG_COLUMN = List.of(0);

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

  private GroupingOperator(
      Step.Nested step,
      BatchFrame input,
      PipelineEnvironment environment,
      Rows results,
      ProbeOperator probe,
      Variable tag) {
    super(probe.output);
    this.aggregate = (Literal.Aggregate) step.literal();
    this.draws = !Effects.isDeterministic(aggregate);
    this.environment = environment;
    this.account = environment.budget().account();
    this.groups = newGroups();
    this.body =
        new Subplan(step, input, environment, (columns, count) -> groups.write(columns, count));
    this.known = new KeyTable(body.inputs().length, environment.budget());
    this.tags = new int[input.capacity()];
    this.newRows = new int[input.capacity()];
    this.tagWords = input.column(tag);
    this.results = results;
    this.probe = probe;
    probe.next = count -> next.push(count);
  }

  static ForwardingOperator of(
      Step.Nested step, BatchFrame input, Set<Variable> live, PipelineEnvironment environment) {
    Variable tag = new Variable("@inputs");
    input.define(tag);
    Rows results = new Rows(1 + step.targets().size(), environment.budget());
    IndexedRelation indexed = IndexedRelation.of(results);
    List<Integer> columns = new ArrayList<>();
    for (int column = 1; column < results.arity(); column++) {
      columns.add(column);
    }
    Supplier<Index> indexes =
        () -> indexed.index(TAG_COLUMN, columns, environment.budget(), environment.context());
    ProbeOperator probe =
        new ProbeOperator(results, indexes, List.of(tag), step.targets(), input, live, environment);
    return new GroupingOperator(step, input, environment, results, probe, tag);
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
