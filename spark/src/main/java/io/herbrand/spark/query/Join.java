package io.herbrand.spark.query;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.spark.value.Form;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** The ways to join two sets of solutions on the variables that they share. */
enum Join {
  INNER("inner"),
  /** The right side's own variables are NULL where it has no match. */
  OUTER("left_outer"),
  SEMI("left_semi"),
  ANTI("left_anti");

  private final String sparkName;

  Join(String sparkName) {
    this.sparkName = sparkName;
  }

  /** Whether one side goes to every executor, so that the other need not move. */
  boolean broadcasts(Bindings left, long rightBytes) {
    long limit = left.scope().store().settings().broadcastBytes();
    return rightBytes <= limit || (this == INNER && left.isSmall());
  }

  Bindings apply(Bindings left, Bindings right) {
    if (left.isStart() && (this == INNER || this == SEMI)) {
      return this == INNER ? right : right.project(List.of()).distinct();
    }
    List<Variable> shared = new ArrayList<>(right.slots().keySet());
    shared.retainAll(left.slots().keySet());
    boolean onlyFilters = this == SEMI || this == ANTI;
    Bindings other = onlyFilters && shared.isEmpty() ? right.project(shared).distinct() : right;
    Column condition = functions.lit(true);
    for (Variable variable : shared) {
      Bindings.Slot ours = left.slot(variable);
      Bindings.Slot theirs = other.slot(variable);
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
    Dataset<Row> joined = leftRows.join(rightRows, condition, sparkName);
    return onlyFilters
        ? new Bindings(left.scope(), joined, left.slots(), left.bytes())
        : new Bindings(left.scope(), joined, slotsOf(left, other), Bindings.UNKNOWN_SIZE);
  }

  private Map<Variable, Bindings.Slot> slotsOf(Bindings left, Bindings right) {
    Map<Variable, Bindings.Slot> slots = new LinkedHashMap<>(left.slots());
    right
        .slots()
        .forEach(
            (variable, theirs) -> {
              if (this == INNER) {
                slots.merge(variable, theirs, Join::narrower);
              } else {
                slots.putIfAbsent(variable, new Bindings.Slot(theirs.name(), theirs.form(), true));
              }
            });
    return slots;
  }

  private static Bindings.Slot narrower(Bindings.Slot ours, Bindings.Slot theirs) {
    Bindings.Slot chosen = ours.form() == Form.TERM ? theirs : ours;
    return new Bindings.Slot(chosen.name(), chosen.form(), ours.mayBeNull() && theirs.mayBeNull());
  }
}
