package io.herbrand.sql.validate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelNode;

/**
 * Tells which columns of enclosing queries a relation depends on, also through the CTEs it reads.
 */
public final class Correlations {
  private final Map<String, Cte> ctes;
  private final Map<String, Expressions> definitions = new LinkedHashMap<>();
  private final Map<String, Set<OuterColumn.Id>> ofCtes = new HashMap<>();

  /** CTEs can read each other, so their columns are a least fixpoint. */
  public Correlations(ValidQuery query) {
    this.ctes = query.ctes();
    query.ctes().forEach((id, cte) -> definitions.put(id, Expressions.in(cte.definition())));
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Map.Entry<String, Expressions> cte : definitions.entrySet()) {
        Set<OuterColumn.Id> known =
            ofCtes.computeIfAbsent(cte.getKey(), id -> new LinkedHashSet<>());
        changed |= known.addAll(cte.getValue().freeColumns(ofCtes));
      }
    }
  }

  /** The CTEs that a relation reads, at any distance. */
  public List<Cte> ctesIn(RelNode rel) {
    List<String> reached = new ArrayList<>(Expressions.in(rel).ctes());
    for (int i = 0; i < reached.size(); i++) {
      Expressions definition = Objects.requireNonNull(definitions.get(reached.get(i)));
      definition.ctes().stream().filter(id -> !reached.contains(id)).forEach(reached::add);
    }
    return reached.stream().map(id -> Objects.requireNonNull(ctes.get(id))).toList();
  }

  /** The same columns come in the same order for each scan of one CTE. */
  public Set<OuterColumn.Id> of(RelNode rel) {
    return Expressions.in(rel).freeColumns(ofCtes);
  }
}
