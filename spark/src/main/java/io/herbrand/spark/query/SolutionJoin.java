package io.herbrand.spark.query;

import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.spark.query.Solutions.VariableColumn;
import io.herbrand.spark.store.StoredPredicate;
import io.herbrand.spark.value.ColumnForm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** The ways to join two sets of solutions on the variables that they share, by Spark's names. */
enum SolutionJoin {
  INNER,
  /** The right side's own variables are NULL where it has no match. */
  LEFT_OUTER,
  LEFT_SEMI,
  LEFT_ANTI;

  /** Joins the rows of an atom. In a recursion, those that are not broadcast move only once. */
  Solutions apply(Solutions left, StoredPredicate stored, List<Term> arguments) {
    RuleScope scope = left.scope();
    List<Integer> keys = new ArrayList<>();
    for (Variable variable : Variables.ofTerms(arguments)) {
      if (left.binds(variable)) {
        keys.add(arguments.indexOf(variable));
      }
    }
    boolean broadcasts =
        stored.summary().bytes() <= scope.store().settings().broadcastBytes()
            || (this == INNER && left.isSmall());
    boolean arranges = scope.frames().servesRounds() && !keys.isEmpty() && !broadcasts;
    Dataset<Row> rows =
        arranges ? stored.arrangedBy(keys, scope.store()) : stored.rows(scope.store());
    return apply(left, Solutions.of(scope, stored, rows, arguments));
  }

  Solutions apply(Solutions left, Solutions right) {
    if (left.isStart() && (this == INNER || this == LEFT_SEMI)) {
      return this == INNER ? right : right.project(List.of()).distinct();
    }
    List<Variable> shared = new ArrayList<>(right.slots().keySet());
    shared.retainAll(left.slots().keySet());
    boolean onlyFilters = this == LEFT_SEMI || this == LEFT_ANTI;
    Solutions other = onlyFilters && shared.isEmpty() ? right.project(shared).distinct() : right;
    Column condition = functions.lit(true);
    for (Variable variable : shared) {
      VariableColumn ours = left.slot(variable);
      VariableColumn theirs = other.slot(variable);
      condition =
          condition.and(
              ours.values().identicalTo(theirs.values(), ours.mayBeNull() && theirs.mayBeNull()));
    }
    Dataset<Row> leftRows = left.rows();
    Dataset<Row> rightRows = other.rows();
    if (this == INNER && left.isSmall() && left.bytes() < other.bytes()) {
      leftRows = functions.broadcast(leftRows);
    } else if (other.isSmall()) {
      rightRows = functions.broadcast(rightRows);
    }
    Dataset<Row> joined = leftRows.join(rightRows, condition, name());
    return onlyFilters
        ? new Solutions(left.scope(), joined, left.slots(), left.bytes())
        : new Solutions(left.scope(), joined, slotsOf(left, other), Solutions.UNKNOWN_SIZE);
  }

  private Map<Variable, VariableColumn> slotsOf(Solutions left, Solutions right) {
    Map<Variable, VariableColumn> slots = new LinkedHashMap<>(left.slots());
    right
        .slots()
        .forEach(
            (variable, theirs) -> {
              VariableColumn ours = slots.get(variable);
              if (ours == null) {
                slots.put(variable, this == INNER ? theirs : theirs.nullable(true));
              } else if (this == INNER) {
                VariableColumn narrower = ours.form() == ColumnForm.TERM ? theirs : ours;
                slots.put(variable, narrower.nullable(ours.mayBeNull() && theirs.mayBeNull()));
              }
            });
    return slots;
  }
}
