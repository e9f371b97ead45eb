package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import io.herbrand.sql.order.RowOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;

/**
 * The terms of a lowered relation's row, with the values that give its rows their order. Rules keep
 * no order, so an ORDER BY in a subquery sorts nothing: its keys travel with the row to whatever
 * can tell.
 *
 * @param minorOrder further keys, which order only the rows that one row of a join's left side has
 *     found. An aggregate can use them, but a sort by them would mix up the rows of that side.
 */
record OrderedRow(List<Term> columns, List<SortTerm> order, List<SortTerm> minorOrder) {
  static OrderedRow unordered(List<Term> columns) {
    return new OrderedRow(columns, List.of(), List.of());
  }

  /** A row of so many columns, which the hidden keys of its order follow. */
  static OrderedRow of(List<Term> terms, int width, RowOrder ordering) {
    List<SortTerm> order =
        ordering.keys().stream().map(key -> new SortTerm(terms.get(key.column()), key)).toList();
    return new OrderedRow(terms.subList(0, width), order, List.of());
  }

  /** The row of a join that takes the rows of {@code first} one by one. */
  static OrderedRow joined(List<Term> columns, OrderedRow first, OrderedRow second) {
    return new OrderedRow(
        columns, first.order, RuleBody.concat(first.minorOrder, second.fullOrder()));
  }

  OrderedRow with(List<Term> otherColumns) {
    return new OrderedRow(otherColumns, order, minorOrder);
  }

  /** This row of a relation, cast to a wider type. */
  OrderedRow castTo(RelDataType type, RelNode rel, RuleBody body) {
    List<TypedTerm> typed = TypedTerm.row(columns, rel.getRowType());
    List<Term> row = new ArrayList<>();
    for (RelDataTypeField field : type.getFieldList()) {
      row.add(body.name(typed.get(field.getIndex()).widenTo(field.getType()), field.getName()));
    }
    return with(row);
  }

  /** This row under an ORDER BY of its columns, or as it is if that has no keys. */
  OrderedRow sortedBy(RowOrder ordering) {
    return ordering.keys().isEmpty() ? this : of(columns, columns.size(), ordering);
  }

  /** Its order, and then its minor keys. */
  List<SortTerm> fullOrder() {
    return RuleBody.concat(order, minorOrder);
  }

  /** The columns, and then the keys of the order that are none of them. */
  List<Term> terms() {
    List<Term> terms = new ArrayList<>(columns);
    for (SortTerm item : order) {
      if (!terms.contains(item.value())) {
        terms.add(item.value());
      }
    }
    return terms;
  }

  /** The order, as columns of {@link #terms}. */
  RowOrder ordering() {
    List<Term> terms = terms();
    return new RowOrder(order.stream().map(item -> item.at(terms.indexOf(item.value()))).toList());
  }

  /** The same row with other terms in the place of {@link #terms}. */
  OrderedRow seenAs(List<Term> terms) {
    return of(terms, columns.size(), ordering());
  }
}
