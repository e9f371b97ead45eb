package io.herbrand.sql.lower;

import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.algebra.Correlations;
import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a query's common table expressions (CTEs) to predicates. One that reads no column of an
 * enclosing query is defined once. A correlated one is defined for each place that reads it, with
 * the outer columns in front, unless it draws: then all places must see the same rows for one outer
 * row.
 */
final class CteLowering {
  private final QueryLowering lowering;
  private final DefinedRelations definitions;
  private final Correlations correlations;
  private final RuleSet rules;
  private final Map<Predicate, Cte> defined = new LinkedHashMap<>();

  /** The uncorrelated CTEs so far, and the correlated ones whose rules are being added. */
  private final Map<Cte, MaterializedRows> readable = new IdentityHashMap<>();

  /** The correlated CTEs that draw, with the outer variables that they were last lowered for. */
  private final Map<Cte, List<Variable>> drawnFor = new IdentityHashMap<>();

  private final Map<Cte, MaterializedRows> drawn = new IdentityHashMap<>();

  private final List<Cte> openRecursions = new ArrayList<>();

  /** The innermost subquery with a guard that is being lowered. */
  private @Nullable Guarded guarded;

  private record Guarded(RelNode subquery, RuleBody needed) {}

  CteLowering(
      QueryLowering lowering,
      DefinedRelations definitions,
      Correlations correlations,
      RuleSet rules) {
    this.correlations = correlations;
    this.lowering = lowering;
    this.definitions = definitions;
    this.rules = rules;
  }

  OrderedRow read(Cte cte, TableScan scan, RuleBody body) {
    List<Variable> outer = lowering.freeVariables(scan, body);
    Optional<RuleBody> outerRow = lowering.bodyOfRow(outer);
    boolean drawsAgain = outerRow.isPresent() && outer.equals(drawnFor.put(cte, outer));
    if (!cte.recursive()
        && (lowering.dependsOnStep(scan, body) || needsGuardsOfReader(cte, scan))) {
      if (drawsAgain) {
        throw StatementText.notSupported(
                "reading twice a CTE that calls a volatile function for each row of a step")
            .at(cte.place())
            .withHint("read it once, in a LATERAL subquery of the step");
      }
      return lowering.lowerAs(cte.type(), cte.definition(), body);
    }
    MaterializedRows rows = readable.getOrDefault(cte, drawsAgain ? drawn.get(cte) : null);
    if (rows == null) {
      RuleBody reader = outerRow.orElse(body);
      rows = define(cte, outer.isEmpty() ? onlyRun(cte, scan, body) : lowering.runs(scan, reader));
      if (lowering.isCorrelated(scan)) {
        readable.remove(cte);
        drawn.put(cte, rows);
      }
    }
    // Merging rows is an aggregate, which cannot be part of a recursion. That merges its own.
    MaterializedRows visible =
        new MaterializedRows(rows.predicate(), outer, scan.getRowType(), rows.ordering());
    return cte.recursive() || lowering.readsOpenRecursion(scan)
        ? visible.readUnmerged(body)
        : visible.read(body);
  }

  /**
   * Whether it starts a recursion for each of its rows, and only its one reader knows for which.
   */
  private boolean needsGuardsOfReader(Cte cte, TableScan scan) {
    return correlations.hasCorrelatedRecursion(scan)
        && openRecursions.isEmpty()
        && correlations.isOnlyReader(scan, scan)
        && !lowering.draws(cte.definition());
  }

  /** Lowers a subquery that only the solutions of a body need. */
  Term guardedBy(RuleBody needed, RelNode subquery, Supplier<Term> lower) {
    Guarded outer = guarded;
    guarded = new Guarded(subquery, needed);
    Term value = lower.get();
    guarded = outer;
    return value;
  }

  /**
   * The run of an uncorrelated CTE. A recursion may never end, so under a guard it starts only if
   * some row needs it. The guard must not wait for another recursion, which a LIMIT may be there to
   * end.
   */
  private CorrelatedRuns onlyRun(Cte cte, TableScan scan, RuleBody body) {
    Guarded reader = guarded;
    Predicate needed =
        cte.recursive()
                && reader != null
                && readable.keySet().stream().noneMatch(Cte::recursive)
                && correlations.isOnlyReader(reader.subquery(), scan)
            ? reader.needed().domainOf(List.of(), false)
            : null;
    return new CorrelatedRuns(List.of(), needed, body);
  }

  private MaterializedRows define(Cte cte, CorrelatedRuns runs) {
    int arity = runs.outer().size() + cte.type().getFieldCount();
    Predicate head = rules.named(cte.name(), arity, DefinedRelations.semanticsOf(cte.definition()));
    readable.put(cte, new MaterializedRows(head, runs.outer(), cte.type(), RowOrder.NONE));
    if (cte.recursive()) {
      openRecursions.add(cte);
    }
    MaterializedRows rows =
        cte.recursive() && head.isSet() && !TypedTerm.isOwnKey(cte.type())
            ? FirstSpellings.keep(
                definitions.define(rules.helper("spelled", arity, head.semantics()), cte, runs),
                head,
                rules,
                cte.place())
            : definitions.define(head, cte, runs);
    if (cte.recursive()) {
      openRecursions.remove(openRecursions.size() - 1);
    }
    defined.put(rows.predicate(), cte);
    readable.put(cte, rows);
    return rows;
  }

  /** The recursive CTEs whose rules are being added. */
  List<Cte> openRecursions() {
    return openRecursions;
  }

  private boolean hasBagRecursion() {
    return defined.entrySet().stream()
        .anyMatch(cte -> cte.getValue().recursive() && !cte.getKey().isSet());
  }

  /** Checks the recursions of the whole program, and gives rounds to those that need them. */
  Program finish(Program program) {
    DependencyGraph.of(program).unstratifiedCycle().ifPresent(this::refuse);
    return hasBagRecursion() ? new RoundCounter(rules, defined.keySet()).apply(program) : program;
  }

  private void refuse(DependencyGraph.Cycle cycle) {
    List<Cte> members =
        cycle.predicates().stream().distinct().map(defined::get).filter(Objects::nonNull).toList();
    StringJoiner names = new StringJoiner(" -> ");
    members.forEach(cte -> names.add(cte.name()));
    names.add(members.get(0).name());
    throw new HerbrandException(
            ErrorCode.INVALID_RECURSION, "recursion through " + cycle.barrier() + ": " + names)
        .at(members.get(0).place())
        .withHint("finish the recursion first, and apply " + cycle.barrier() + " to its result");
  }
}
