package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.index.TupleSet;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The hash table that aggregates rows by group. It takes rows laid out as {@link
 * JoinQuery#of(Literal.Aggregate, boolean)} says, and gives for each group its key and then the
 * result of each call.
 */
public final class GroupTable implements BatchSink {
  private final int keyCount;
  private final KeyTable keys;
  private final List<AggregateCall> calls;
  private final List<Accumulator> accumulators = new ArrayList<>();

  /** For each call that is distinct, by its position: the group and terms of the rows so far. */
  private final Map<Integer, TupleSet> counted = new HashMap<>();

  private int[] groups = new int[0];
  private int[] rows = new int[0];
  private int[] allRows = new int[0];
  private long[] groupWords = new long[0];

  public GroupTable(
      int keyCount,
      List<AggregateCall> calls,
      Dictionary dictionary,
      MemoryBudget budget,
      RunContext context) {
    this.keyCount = keyCount;
    this.keys = new KeyTable(keyCount, budget);
    this.calls = calls;
    for (AggregateCall call : calls) {
      if (!call.distinctOn().isEmpty()) {
        counted.put(accumulators.size(), TupleSet.create(1 + call.distinctOn().size(), budget));
      }
      accumulators.add(Accumulator.of(call, dictionary, budget, context));
    }
  }

  /** Makes sure of a group, even if no row comes for it. */
  public void addEmptyGroup(long... key) {
    groupOf(key);
  }

  @Override
  public void write(long[][] columns, int count) {
    if (groups.length < count) {
      groups = new int[count];
      rows = new int[count];
      allRows = Rows.numbers(count);
      groupWords = new long[count];
    }
    if (keyCount > 0 || keys.size() == 0) {
      keys.intern(columns, count, groups);
    }
    int filterColumn = keyCount;
    for (int i = 0; i < calls.size(); i++) {
      int argumentsEnd = filterColumn + 1 + calls.get(i).arguments().size();
      int end = argumentsEnd + calls.get(i).distinctOn().size();
      int kept = select(calls.get(i), columns[filterColumn], count);
      TupleSet seen = counted.get(i);
      if (seen != null) {
        long[][] tuples = Arrays.copyOfRange(columns, argumentsEnd - 1, end);
        for (int row = 0; row < count; row++) {
          groupWords[row] = groups[row];
        }
        tuples[0] = groupWords;
        kept = seen.add(tuples, rows, kept);
      }
      Accumulator accumulator = accumulators.get(i);
      accumulator.ensureGroups(keys.size());
      accumulator.add(
          groups, Arrays.copyOfRange(columns, filterColumn + 1, argumentsEnd), rows, kept);
      filterColumn = end;
    }
  }

  private int select(AggregateCall call, long[] filter, int count) {
    if (call.filter().equals(Term.TRUE)) {
      System.arraycopy(allRows, 0, rows, 0, count);
      return count;
    }
    int kept = 0;
    for (int row = 0; row < count; row++) {
      rows[kept] = row;
      kept += filter[row] == Words.TRUE ? 1 : 0;
    }
    return kept;
  }

  /** Whether tables for these calls can be filled apart and then merged. */
  public static boolean canMerge(List<AggregateCall> calls) {
    return calls.stream()
        .allMatch(
            call ->
                call.distinctOn().isEmpty()
                    && call.operator() instanceof AggregateOperator.Standard);
  }

  public void merge(GroupTable other) {
    long[] key = new long[keyCount];
    for (int otherGroup = 0; otherGroup < other.keys.size(); otherGroup++) {
      other.readKey(otherGroup, key);
      int group = groupOf(key);
      for (int i = 0; i < accumulators.size(); i++) {
        accumulators.get(i).merge(group, other.accumulators.get(i), otherGroup);
      }
    }
  }

  public void addResultsTo(Rows results) {
    long[] row = new long[keyCount + accumulators.size()];
    for (int group = 0; group < keys.size(); group++) {
      readKey(group, row);
      for (int i = 0; i < accumulators.size(); i++) {
        row[keyCount + i] = accumulators.get(i).result(group);
      }
      results.add(row);
    }
  }

  private void readKey(int group, long[] into) {
    for (int column = 0; column < keyCount; column++) {
      into[column] = keys.key(group, column);
    }
  }

  private int groupOf(long[] key) {
    int group = keys.intern(key);
    for (Accumulator accumulator : accumulators) {
      accumulator.ensureGroups(keys.size());
    }
    return group;
  }
}
