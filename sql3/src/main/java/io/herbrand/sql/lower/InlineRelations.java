package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.order.Slice;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;

/**
 * Lowers a correlated DISTINCT, LIMIT or set operation within the body that reads it. A step of a
 * recursion needs that: the predicate that {@link DefinedRelations} would add joins the recursion
 * through its domain, so no LIMIT, negation or aggregate could read it.
 */
record InlineRelations(QueryLowering lowering, DefinedRelations definitions) {
  OrderedRow read(RelNode rel, RuleBody body) {
    if (DefinedRelations.semanticsOf(rel) == Semantics.BAG) {
      return withDuplicates(rel, body);
    }
    RuleBody inner = body.nest();
    return OrderedRow.unordered(
        new AggregateBuilder(inner)
            .distinct(withDuplicates(rel, inner).columns(), rel.getRowType(), body));
  }

  private OrderedRow withDuplicates(RelNode rel, RuleBody body) {
    if (rel instanceof Aggregate distinct) {
      return lowering.lowerOrdered(distinct.getInput(), body);
    }
    if (rel instanceof SetOp operation && !(rel instanceof Union)) {
      return OrderedRow.unordered(definitions.filteredRows(operation, body));
    }
    if (rel instanceof Sort) {
      RuleBody inner = body.nest();
      OrderedRow row = lowering.lowerUnsliced(rel, inner);
      PackedRows top =
          PackedRows.of(lowering.slice(rel).sortedBy(0, row.ordering()), row.terms().size());
      return row.seenAs(top.unpack(List.of(top.pack(inner, row.terms(), body)), body));
    }
    int width = rel.getRowType().getFieldCount();
    List<Term> lists = new ArrayList<>();
    for (RelNode input : rel.getInputs()) {
      RuleBody inner = body.nest();
      OrderedRow row = lowering.lowerAs(rel.getRowType(), input, inner);
      lists.add(
          PackedRows.of(Slice.EVERYTHING.sortedBy(0, row.ordering()), width)
              .pack(inner, row.terms(), body));
    }
    return OrderedRow.unordered(PackedRows.of(Slice.EVERYTHING, width).unpack(lists, body));
  }
}
