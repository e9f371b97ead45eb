package io.herbrand.engine.groundprogram;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A program without variables. Atoms are numbered from 1; a literal is an atom, or its negation as
 * failure with a minus sign. A head or a body may repeat a literal or hold its opposite.
 *
 * <p>Some atoms stand for aggregates. Those are in no head, and no atom of their set depends on a
 * rule that uses them, so they take no part in positive cycles.
 */
public final class GroundProgram {
  private static final int OBJECT_BYTES = 64;

  private final MemoryBudget budget;
  private int atomCount;

  /** Rule {@code r} has its head at {@code bounds[2r]}, its body at {@code bounds[2r + 1]}. */
  private int[] bounds = new int[3];

  private int[] literals = new int[0];
  private int ruleCount;
  private final List<List<SetElement>> sets = new ArrayList<>();
  private final Map<Integer, GroundAggregate> aggregates = new LinkedHashMap<>();
  private final List<Weak> weakConstraints = new ArrayList<>();

  /**
   * Costs {@code weight}, which may be zero or negative, if its body holds. Higher levels go first.
   */
  public record Weak(List<Integer> body, long weight, long level) {}

  public GroundProgram(MemoryBudget budget) {
    this.budget = budget;
  }

  public int addAtom() {
    return ++atomCount;
  }

  /** Adds a rule, or with no head a constraint, from the starts of the two arrays. */
  public void addRule(int[] head, int headSize, int[] body, int bodySize) {
    int start = bounds[2 * ruleCount];
    literals = grown(literals, (long) start + headSize + bodySize);
    bounds = grown(bounds, 2L * ruleCount + 3);
    System.arraycopy(head, 0, literals, start, headSize);
    System.arraycopy(body, 0, literals, start + headSize, bodySize);
    bounds[2 * ruleCount + 1] = start + headSize;
    bounds[2 * ruleCount + 2] = start + headSize + bodySize;
    ruleCount++;
  }

  /** Returns the set's number. Aggregates on one set should share it. */
  public int addSet(List<SetElement> set) {
    budget.reserve(2L * OBJECT_BYTES * (1 + set.size()));
    sets.add(set);
    return sets.size() - 1;
  }

  /** Returns the new atom that stands for it. */
  public int addAggregate(GroundAggregate aggregate) {
    budget.reserve(2 * OBJECT_BYTES);
    aggregates.put(addAtom(), aggregate);
    return atomCount;
  }

  public void addWeakConstraint(Weak weak) {
    budget.reserve(OBJECT_BYTES + 20L * weak.body().size());
    weakConstraints.add(weak);
  }

  public int atomCount() {
    return atomCount;
  }

  public int ruleCount() {
    return ruleCount;
  }

  public int headSize(int rule) {
    return bounds[2 * rule + 1] - bounds[2 * rule];
  }

  public int headAtom(int rule, int index) {
    return literals[bounds[2 * rule] + index];
  }

  public int bodySize(int rule) {
    return bounds[2 * rule + 2] - bounds[2 * rule + 1];
  }

  public int bodyLiteral(int rule, int index) {
    return literals[bounds[2 * rule + 1] + index];
  }

  public List<List<SetElement>> sets() {
    return Collections.unmodifiableList(sets);
  }

  /** By the atom that stands for each. */
  public Map<Integer, GroundAggregate> aggregates() {
    return Collections.unmodifiableMap(aggregates);
  }

  public List<Weak> weakConstraints() {
    return Collections.unmodifiableList(weakConstraints);
  }

  private int[] grown(int[] array, long needed) {
    if (needed <= array.length) {
      return array;
    }
    if (needed > 1 << 30) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "the ground program has over 2^30 literals");
    }
    int capacity = (int) Math.min(1 << 30, Math.max(needed, 2L * array.length));
    budget.reserve(4L * (capacity - array.length));
    return Arrays.copyOf(array, capacity);
  }
}
