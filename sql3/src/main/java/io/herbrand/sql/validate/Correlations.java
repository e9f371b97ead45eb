package io.herbrand.sql.validate;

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
  private final Map<String, Set<OuterColumn.Id>> ofCtes = new HashMap<>();

  /** CTEs can read each other, so their columns are a least fixpoint. */
  public Correlations(ValidQuery query) {
    this.ctes = query.ctes();
    Map<String, Expressions> definitions = new LinkedHashMap<>();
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

  /** The CTEs that a relation scans itself. */
  public List<Cte> ctesIn(RelNode rel) {
    return Expressions.in(rel).ctes().stream().map(ctes::get).filter(Objects::nonNull).toList();
  }

  /** The same columns come in the same order for each scan of one CTE. */
  public Set<OuterColumn.Id> of(RelNode rel) {
    return Expressions.in(rel).freeColumns(ofCtes);
  }
}
