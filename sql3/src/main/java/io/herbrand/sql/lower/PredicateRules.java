package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.order.RowOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;

/**
 * The rules that lowering collects for one predicate. They are ended together, as their orders
 * decide its columns.
 */
final class PredicateRules {
  private final List<RuleBody> bodies = new ArrayList<>();
  private final List<OrderedRow> rows = new ArrayList<>();

  void add(RuleBody body, OrderedRow row) {
    bodies.add(body);
    rows.add(row);
  }

  /** Derives the head as it is, and keeps no order. */
  MaterializedRows derive(Predicate head, List<Variable> outer, RelDataType type) {
    return derive(
        head, outer, type, rows.stream().map(OrderedRow::columns).toList(), RowOrder.NONE);
  }

  /** Derives a predicate like the head, with the further columns that the order of a bag needs. */
  MaterializedRows deriveInOrder(Predicate head, List<Variable> outer, RelDataType type) {
    if (head.isSet() || rows.stream().allMatch(row -> row.order().isEmpty())) {
      return derive(head, outer, type);
    }
    if (rows.size() == 1) {
      return derive(head, outer, type, List.of(rows.get(0).terms()), rows.get(0).ordering());
    }
    // UNION ALL gives one branch after another. Keys of one rank and direction share a column.
    List<RowOrder.Key> shared =
        rows.stream()
            .flatMap(row -> ranked(row).keySet().stream())
            .distinct()
            .sorted(Comparator.comparingInt(RowOrder.Key::column))
            .toList();
    List<RowOrder.Key> keys =
        new ArrayList<>(List.of(new RowOrder.Key(type.getFieldCount(), false, false)));
    shared.forEach(key -> keys.add(key.at(type.getFieldCount() + keys.size())));
    List<List<Term>> heads = new ArrayList<>();
    for (OrderedRow row : rows) {
      List<Term> terms = RuleBody.concat(row.columns(), List.of(Terms.integer(heads.size())));
      Map<RowOrder.Key, Term> own = ranked(row);
      shared.forEach(key -> terms.add(own.getOrDefault(key, Term.NULL)));
      heads.add(terms);
    }
    return derive(head, outer, type, heads, new RowOrder(keys));
  }

  /** The keys of a row's order, each with its rank for a column. */
  private static Map<RowOrder.Key, Term> ranked(OrderedRow row) {
    Map<RowOrder.Key, Term> keys = new LinkedHashMap<>();
    row.order().forEach(item -> keys.put(item.at(keys.size()), item.value()));
    return keys;
  }

  private MaterializedRows derive(
      Predicate like,
      List<Variable> outer,
      RelDataType type,
      List<List<Term>> heads,
      RowOrder ordering) {
    Predicate head = like.withShape(outer.size() + heads.get(0).size(), like.semantics());
    for (int i = 0; i < bodies.size(); i++) {
      bodies.get(i).derive(head, RuleBody.concat(outer, heads.get(i)));
    }
    return new MaterializedRows(head, outer, type, ordering);
  }
}
