package io.herbrand.engine.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program of the IR in the whole of DLV's language, as the grounder takes it. The strong negation
 * of {@code p} is a predicate of its own, {@code -p}, and a constraint keeps the two apart.
 *
 * @param normal the rules with one head atom, which need not be stratified
 * @param clauses the disjunctive rules and the constraints
 */
public record DisjunctiveProgram(
    Program normal,
    List<Clause> clauses,
    List<WeakConstraint> weakConstraints,
    @Nullable Goal goal) {
  public DisjunctiveProgram {
    clauses = List.copyOf(clauses);
    weakConstraints = List.copyOf(weakConstraints);
  }

  /** The same with other rules of one head atom. */
  public DisjunctiveProgram withRules(List<Rule> rules) {
    return new DisjunctiveProgram(normal.withRules(rules), clauses, weakConstraints, goal);
  }

  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    parts.add(normal.toString());
    parts.add(IrPrinting.join(clauses, "\n"));
    parts.add(IrPrinting.join(weakConstraints, "\n"));
    parts.add(goal == null ? "" : goal.toString());
    parts.removeIf(String::isEmpty);
    return String.join("\n", parts);
  }
}
