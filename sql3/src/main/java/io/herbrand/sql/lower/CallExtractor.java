package io.herbrand.sql.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlOperator;

/**
 * Takes the calls of some operators out of expressions, so that lowering can compute them first.
 * Each becomes a column after those of the input.
 */
final class CallExtractor extends RexShuttle {
  private final int width;
  private final Predicate<SqlOperator> wanted;
  private final List<RexCall> calls = new ArrayList<>();

  CallExtractor(int width, Predicate<SqlOperator> wanted) {
    this.width = width;
    this.wanted = wanted;
  }

  static boolean occursIn(Project project, Class<? extends SqlOperator> operator) {
    CallExtractor extractor = new CallExtractor(0, operator::isInstance);
    extractor.apply(project.getProjects());
    return !extractor.calls.isEmpty();
  }

  /** The calls that it has taken out, in the order of their columns. */
  List<RexCall> calls() {
    return calls;
  }

  @Override
  public RexNode visitCall(RexCall call) {
    if (!wanted.test(call.getOperator())) {
      return super.visitCall(call);
    }
    calls.add(call);
    return new RexInputRef(width + calls.size() - 1, call.getType());
  }
}
