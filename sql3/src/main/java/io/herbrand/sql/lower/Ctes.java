package io.herbrand.sql.lower;

import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.validate.Cte;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.calcite.rel.core.TableScan;

/**
 * The predicates of a query's CTEs. One that reads no column of an enclosing query is defined once.
 * A correlated one is defined for each place that reads it, with the outer columns in front.
 */
final class Ctes {
  private final Lowering lowering;
  private final Definitions definitions;
  private final RuleSet rules;
  private final Map<Predicate, Cte> defined = new LinkedHashMap<>();

  /** The uncorrelated CTEs so far, and the correlated ones whose rules are being added. */
  private final Map<Cte, Predicate> readable = new IdentityHashMap<>();

  private final Deque<Cte> open = new ArrayDeque<>();

  Ctes(Lowering lowering, Definitions definitions, RuleSet rules) {
    this.lowering = lowering;
    this.definitions = definitions;
    this.rules = rules;
  }

  List<Term> read(Cte cte, TableScan scan, Body body) {
    if (!cte.recursive() && lowering.dependsOnStep(scan, body)) {
      return lowering.lowerAs(cte.type(), cte.definition(), body);
    }
    List<Variable> outer = lowering.freeVariables(scan, body);
    Predicate predicate = readable.get(cte);
    if (predicate == null) {
      int arity = outer.size() + cte.type().getFieldCount();
      predicate = rules.named(cte.name(), arity, Definitions.semanticsOf(cte.definition()));
      defined.put(predicate, cte);
      readable.put(cte, predicate);
      open.push(cte);
      definitions.define(predicate, cte, outer, body);
      open.pop();
      if (lowering.isCorrelated(scan)) {
        readable.remove(cte);
      }
    }
    // Merging rows is an aggregate, which has to wait until the recursion is complete.
    return lowering.readsOpenRecursion(scan)
        ? body.read(predicate, outer, scan.getRowType().getFieldNames())
        : Definitions.readRows(predicate, outer, scan.getRowType(), body);
  }

  /** The recursive CTEs whose rules are being added. */
  List<Cte> openRecursions() {
    return open.stream().filter(Cte::recursive).toList();
  }

  private boolean hasBagRecursion() {
    return defined.entrySet().stream()
        .anyMatch(cte -> cte.getValue().recursive() && !cte.getKey().isSet());
  }

  /** Checks the recursions of the whole program, and gives rounds to those that need them. */
  Program finish(Program program) {
    DependencyGraph.of(program).unstratifiedCycle().ifPresent(this::refuse);
    return hasBagRecursion() ? new Rounds(rules, defined.keySet()).apply(program) : program;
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
