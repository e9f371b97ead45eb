package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.order.RowOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;

/**
 * The predicate in which lowering has stored the rows of a relation: the outer columns, those of
 * the relation, and any hidden keys of its order.
 *
 * @param ordering by the columns that follow the outer ones
 */
record MaterializedRows(
    Predicate predicate, List<Variable> outer, RelDataType type, RowOrder ordering) {
  /** A set tells rows apart by their words, so equal ones may be left to merge. */
  OrderedRow read(RuleBody body) {
    if (!predicate.isSet() || TypedTerm.isOwnKey(type)) {
      return readUnmerged(body);
    }
    RuleBody inner = body.nest();
    OrderedRow row = readUnmerged(inner);
    return row.seenAs(new AggregateBuilder(inner).distinct(row.columns(), type, body));
  }

  OrderedRow readUnmerged(RuleBody body) {
    List<String> names = new ArrayList<>(type.getFieldNames());
    names.addAll(Collections.nCopies(predicate.arity() - outer.size() - names.size(), ""));
    return OrderedRow.of(body.read(predicate, outer, names), type.getFieldCount(), ordering);
  }
}
