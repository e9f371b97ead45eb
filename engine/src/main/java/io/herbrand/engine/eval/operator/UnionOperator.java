package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.Members;
import io.herbrand.storage.index.PairSet;
import io.herbrand.storage.index.WordList;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs {@link Step.Union}. Like {@link DistinctOperator}, it remembers across rounds. */
final class UnionOperator extends Expander {
  private final Step.Probe probe;
  private final Environment environment;
  private final Relation relation;
  private final long[] keys;
  private final long[] groups;
  private final long[] target;
  private final WordList added;
  private final MemoryBudget account;
  private PairSet seen;
  private @Nullable Members members;

  UnionOperator(Step.Union step, Frame input, Set<Variable> live, Environment environment) {
    super(input, live, environment);
    this.probe = step.probe();
    this.environment = environment;
    this.relation = environment.sources().relation(probe.predicate());
    this.keys = input.column(probe.keys().get(0), environment.dictionary());
    this.groups = input.column(step.group());
    this.target = output.define(probe.variables().get(0));
    this.added = new WordList(environment.budget());
    this.account = environment.budget().account();
    this.seen = new PairSet(account);
  }

  @Override
  public void push(int count) {
    environment.cancellation().check();
    if (members == null || !members.covers(relation)) {
      List<Integer> columns = List.of(probe.keyColumns().get(0), probe.columns().get(0));
      members = environment.sources().members(probe.predicate(), columns);
    }
    PairSet source = (PairSet) members.tuples();
    int filled = 0;
    for (int row = 0; row < count; row++) {
      if (account.usedBytes() > environment.cacheBytes()) {
        account.releaseAll();
        seen = new PairSet(account);
      }
      added.clear();
      seen.addGroup(groups[row], source, keys[row], added);
      for (int i = 0; i < added.size(); i++) {
        parents[filled] = row;
        target[filled++] = added.get(i);
        if (filled == capacity) {
          emit(filled);
          filled = 0;
        }
      }
    }
    emit(filled);
  }
}
