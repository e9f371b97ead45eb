package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;

/**
 * Lowers a correlated DISTINCT, LIMIT or set operation within the body that reads it. A step of a
 * recursion needs that: the predicate that {@link Definitions} would add joins the recursion
 * through its domain, so no LIMIT, negation or aggregate could read it.
 */
final class InlineRelations {
  private final Lowering lowering;
  private final Definitions definitions;

  InlineRelations(Lowering lowering, Definitions definitions) {
    this.lowering = lowering;
    this.definitions = definitions;
  }

  List<Term> read(RelNode rel, Body body) {
    if (Definitions.semanticsOf(rel) == Semantics.BAG) {
      return withDuplicates(rel, body);
    }
    Body inner = body.nest();
    return new Grouping(inner).distinct(withDuplicates(rel, inner), rel.getRowType(), body);
  }

  private List<Term> withDuplicates(RelNode rel, Body body) {
    if (rel instanceof Aggregate distinct) {
      return lowering.lower(distinct.getInput(), body);
    }
    if (rel instanceof SetOp operation && !(rel instanceof Union)) {
      return definitions.filteredRows(operation, body);
    }
    Slice slice = rel instanceof Sort sort ? lowering.slice(sort, 0) : Slice.EVERYTHING;
    TopRows top = TopRows.of(slice, rel.getRowType().getFieldCount());
    List<Term> lists = new ArrayList<>();
    for (RelNode input : rel.getInputs()) {
      Body inner = body.nest();
      lists.add(top.pack(inner, lowering.lowerAs(rel.getRowType(), input, inner), body));
    }
    return top.unpack(lists, body);
  }
}
