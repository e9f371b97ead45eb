package io.herbrand.sql.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexNode;

/**
 * Tells lowering which columns of enclosing queries a relation depends on, and whether it calls a
 * volatile function, also through the CTEs that it reads.
 */
public final class Correlations {
  private final Map<String, Cte> ctes;
  private final Map<String, AlgebraExpressions> definitions = new LinkedHashMap<>();
  private final Map<String, Set<OuterColumn.Id>> ofCtes = new HashMap<>();

  private final Map<String, Integer> scans = new HashMap<>();

  /** The CTEs that draw anew for each row of an enclosing query. */
  private final Set<String> drawingCtes = new HashSet<>();

  /** Most queries have neither, and need no search of each subtree. */
  private final boolean hasOuterColumns;

  private final boolean hasDraws;

  /** CTEs can read each other, so their columns are a least fixpoint. */
  public Correlations(ValidQuery query) {
    this.ctes = query.ctes();
    query.ctes().forEach((id, cte) -> definitions.put(id, AlgebraExpressions.in(cte.definition())));
    List<AlgebraExpressions> parts = new ArrayList<>(definitions.values());
    parts.add(AlgebraExpressions.in(query.root().rel));
    parts.forEach(part -> part.ctes().forEach(id -> scans.merge(id, 1, Integer::sum)));
    this.hasOuterColumns = parts.stream().anyMatch(AlgebraExpressions::hasOuterColumns);
    this.hasDraws = parts.stream().anyMatch(AlgebraExpressions::draws);
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Map.Entry<String, AlgebraExpressions> cte : definitions.entrySet()) {
        Set<OuterColumn.Id> known =
            ofCtes.computeIfAbsent(cte.getKey(), id -> new LinkedHashSet<>());
        changed |= known.addAll(cte.getValue().freeColumns(ofCtes));
        changed |= !known.isEmpty() && draws(cte.getValue()) && drawingCtes.add(cte.getKey());
      }
    }
  }

  /** The CTEs that a relation reads, at any distance. */
  public List<Cte> ctesIn(RelNode rel) {
    Set<String> seen = new LinkedHashSet<>(AlgebraExpressions.in(rel).ctes());
    List<String> reached = new ArrayList<>(seen);
    for (int i = 0; i < reached.size(); i++) {
      AlgebraExpressions definition = Objects.requireNonNull(definitions.get(reached.get(i)));
      definition.ctes().stream().filter(seen::add).forEach(reached::add);
    }
    return reached.stream().map(id -> Objects.requireNonNull(ctes.get(id))).toList();
  }

  /** Whether the CTE of a scan itself reads a recursive CTE that is correlated. */
  public boolean hasCorrelatedRecursion(TableScan scan) {
    return Objects.requireNonNull(definitions.get(ValidQuery.nameOf(scan))).ctes().stream()
        .anyMatch(this::isCorrelatedRecursion);
  }

  public boolean hasCorrelatedRecursion() {
    return ctes.keySet().stream().anyMatch(this::isCorrelatedRecursion);
  }

  private boolean isCorrelatedRecursion(String id) {
    return Objects.requireNonNull(ctes.get(id)).recursive()
        && !ofCtes.getOrDefault(id, Set.of()).isEmpty();
  }

  /** Whether only this relation reads the CTE of a scan, apart from that CTE itself. */
  public boolean isOnlyReader(RelNode rel, TableScan scan) {
    String id = ValidQuery.nameOf(scan);
    List<String> read = new ArrayList<>(AlgebraExpressions.in(rel).ctes());
    read.addAll(Objects.requireNonNull(definitions.get(id)).ctes());
    return Collections.frequency(read, id) == scans.getOrDefault(id, 0);
  }

  /** The same columns come in the same order for each scan of one CTE. */
  public Set<OuterColumn.Id> of(RelNode rel) {
    return hasOuterColumns ? AlgebraExpressions.in(rel).freeColumns(ofCtes) : Set.of();
  }

  /** Whether two evaluations of it can give different rows. */
  public boolean draws(RelNode rel) {
    return hasDraws && draws(AlgebraExpressions.in(rel));
  }

  public boolean draws(RexNode expression) {
    return hasDraws && draws(AlgebraExpressions.in(expression));
  }

  private boolean draws(AlgebraExpressions found) {
    return found.draws() || found.ctes().stream().anyMatch(drawingCtes::contains);
  }

  /**
   * Whether it may be lowered twice: a copy gives the same rows, and holds no copies of its own.
   */
  public boolean canBeCopied(RelNode rel) {
    AlgebraExpressions found = AlgebraExpressions.in(rel);
    return !found.readsTwice() && !draws(found);
  }
}
