package io.herbrand.engine.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Predicate;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Lets an evaluation stop early when only some rows of its output are wanted, so that a LIMIT ends
 * an endless recursion. A recursion that the output depends on monotonically may be cut short: what
 * is derived from a part of it is a part of the answer. If that is too little, a longer cut is
 * tried.
 */
final class RowLimit {
  /** Up to here the cut only doubles, as rows far past the limit may well overflow. */
  private static final long CAREFUL_ROWS = 1 << 12;

  private final Set<Predicate> outputs;
  private final Set<Predicate> neededWhole;
  private final long wanted;
  private long cut;
  private volatile boolean wasCut;

  /** A limit beyond what a relation can hold is none. */
  RowLimit(DependencyGraph graph, List<Predicate> outputs, long rows) {
    this.outputs = Set.copyOf(outputs);
    this.wanted = rows > Integer.MAX_VALUE ? EvaluationTask.ALL_ROWS : Math.max(1, rows);
    this.neededWhole = wanted == EvaluationTask.ALL_ROWS ? Set.of() : graph.behindBarriers();
    this.cut = wanted;
  }

  /** The rows after which the component may stop, or {@link EvaluationTask#ALL_ROWS}. */
  long rowsFor(Component component) {
    if (!Collections.disjoint(neededWhole, component.predicates())) {
      return EvaluationTask.ALL_ROWS;
    }
    if (component.isRecursive()) {
      return cut;
    }
    return outputs.containsAll(component.predicates()) ? wanted : EvaluationTask.ALL_ROWS;
  }

  boolean isAbsent() {
    return wanted == EvaluationTask.ALL_ROWS;
  }

  void noteCut() {
    wasCut = true;
  }

  /** Whether the evaluation must run again, having found only so many rows. */
  boolean extendFor(int found) {
    if (found >= wanted || !wasCut) {
      return false;
    }
    wasCut = false;
    cut *= cut < CAREFUL_ROWS ? 2 : 8;
    return true;
  }
}
