package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.PipelineEnvironment;
import io.herbrand.engine.eval.operator.PipelineEnvironment.RowCounts;
import io.herbrand.engine.eval.operator.RelationLookup;
import io.herbrand.engine.eval.recovery.PendingErrors;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.index.Index;
import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.index.MemberSet;
import io.herbrand.storage.index.Membership;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The relations of one evaluation, and what all of its parts share. */
final class Workspace implements RelationLookup {
  private static final long MAX_CACHE_BYTES = 64L << 20;

  final Dictionary dictionary;
  final EvaluationOptions options;
  final RunContext context;
  final Workers workers;
  final RowLimit rowLimit;
  final MemoryBudget budget;
  final PendingErrors errors = new PendingErrors();
  private final Map<Predicate, Slot> slots = new ConcurrentHashMap<>();

  /** A relation, and the account that its rows and indexes are charged to. */
  private record Slot(Relation rows, IndexedRelation indexed, MemoryBudget account) {}

  Workspace(
      Dictionary dictionary,
      EvaluationOptions options,
      RunContext context,
      Workers workers,
      RowLimit rowLimit) {
    this.rowLimit = rowLimit;
    this.dictionary = dictionary;
    this.options = options;
    this.context = context;
    this.workers = workers;
    this.budget = context.budget().account();
  }

  int threads() {
    return context.threads();
  }

  PipelineEnvironment environment(MemoryBudget account, int batchRows) {
    long cacheBytes = Math.min(MAX_CACHE_BYTES, budget.limitBytes() / (32L * threads()));
    return new PipelineEnvironment(
        this, dictionary, context, account, batchRows, cacheBytes, new RowCounts());
  }

  /** Sets the rows of a predicate, in place of any that it had. */
  void put(Predicate predicate, Relation rows, MemoryBudget account) {
    drop(predicate);
    slots.put(predicate, new Slot(rows, IndexedRelation.of(rows), account));
  }

  void putInput(Predicate input, Relation rows) {
    if (rows instanceof FailedRows failed) {
      errors.add(input, failed.error());
    } else {
      put(input, rows, budget.account());
    }
  }

  void drop(Predicate predicate) {
    Slot slot = slots.remove(predicate);
    if (slot != null) {
      slot.account().releaseAll();
    }
  }

  /** Gives back all that it has reserved, but for the rows of these predicates. */
  void releaseAllBut(List<Predicate> kept) {
    budget.release(budget.usedBytes() - kept.stream().distinct().mapToLong(this::bytesOf).sum());
  }

  /** What the rows of a predicate and their indexes are charged. */
  long bytesOf(Predicate predicate) {
    return slot(predicate).account().usedBytes();
  }

  /** The rows without their indexes. */
  Relation rows(Predicate predicate) {
    return slot(predicate).rows();
  }

  @Override
  public IndexedRelation relation(Predicate predicate) {
    return slot(predicate).indexed();
  }

  @Override
  public Index index(Predicate predicate, List<Integer> keyColumns, List<Integer> columns) {
    Slot slot = slot(predicate);
    return slot.indexed().index(keyColumns, columns, slot.account(), context);
  }

  @Override
  public Membership members(Predicate predicate, List<Integer> columns) {
    Slot slot = slot(predicate);
    return slot.indexed().members(columns, slot.account(), context);
  }

  @Override
  public MemberSet pairs(Predicate predicate, List<Integer> columns) {
    Slot slot = slot(predicate);
    return slot.indexed().pairs(columns, slot.account(), context);
  }

  private Slot slot(Predicate predicate) {
    return slots.computeIfAbsent(
        predicate,
        undefined -> {
          Rows none = new Rows(undefined.arity(), budget);
          return new Slot(none, IndexedRelation.of(none), budget.account());
        });
  }
}
