package io.herbrand.engine.lower;

import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Goal;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Admits the programs that bottom-up evaluation alone can answer, and refuses the others. */
final class Stratification {
  private static final String HINT =
      "CREATE PROGRAM takes only stratified programs; run this one with herbrand FILE.dl";

  private Stratification() {}

  static Program require(DisjunctiveProgram program) {
    DependencyGraph graph = DependencyGraph.of(program.normal());
    DependencyGraph.Cycle cycle = graph.unstratifiedCycle().orElse(null);
    if (cycle != null && cycle.barrier().equals("negation")) {
      StringJoiner names = new StringJoiner(" -> ");
      for (Predicate predicate : cycle.predicates()) {
        names.add(predicate.name());
      }
      throw refusal("recursion through negation (" + names + ")", cycle.location(), HINT);
    }
    graph.checkStratified();
    if (!program.clauses().isEmpty()) {
      throw refusal(program.clauses().get(0));
    }
    if (!program.weakConstraints().isEmpty()) {
      throw refusal("a weak constraint", program.weakConstraints().get(0).location(), HINT);
    }
    Goal goal = program.goal();
    if (goal != null) {
      throw refusal("a query", goal.location(), "write it as a rule, and read that rule's head");
    }
    return program.normal();
  }

  private static HerbrandException refusal(Clause clause) {
    if (!clause.head().isEmpty()) {
      String name = clause.head().get(0).predicate().name();
      return refusal("the disjunctive rule for " + name, clause.location(), HINT);
    }
    if (isConsistencyConstraint(clause)) {
      return refusal(
          "defining both a predicate and its strong negation",
          clause.location(),
          "give the negation a name of its own");
    }
    return refusal(
        "a constraint", clause.location(), "derive the violations with a rule, and read those");
  }

  private static boolean isConsistencyConstraint(Clause clause) {
    return clause.body().size() == 2
        && clause.body().get(0) instanceof Literal.Atom first
        && clause.body().get(1) instanceof Literal.Atom second
        && first.equals(Columns.atom(first.predicate()))
        && second.predicate().name().contains("-")
        && second.predicate().name().replace("-", "").equals(first.predicate().name());
  }

  private static HerbrandException refusal(String what, @Nullable Location location, String hint) {
    return new HerbrandException(ErrorCode.NOT_SUPPORTED, what + " is not supported")
        .at(location)
        .withHint(hint);
  }
}
