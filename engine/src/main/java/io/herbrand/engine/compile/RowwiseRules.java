package io.herbrand.engine.compile;

import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Rules that treat each row of a table on its own, and are all that reads it. They can run on one
 * piece of the table after another.
 *
 * @param program its steps are in the order in which a row passes them
 * @param end the output, or the input of a LIMIT
 * @param rowsNeeded how many rows of {@code end} are enough, whichever they are
 */
public record RowwiseRules(Program program, Predicate table, Predicate end, long rowsNeeded) {
  static Optional<RowwiseRules> from(
      Predicate table, Program rewritten, Predicate output, long rowsNeeded) {
    Map<Predicate, List<Rule>> rulesByHead = rewritten.rulesByHead();
    Map<Predicate, List<Rule>> readersOf = rewritten.readers();
    Set<Rule> rules = new LinkedHashSet<>();
    Predicate last = table;
    while (true) {
      Predicate current = last;
      List<Rule> readers = readersOf.getOrDefault(current, List.of());
      if (readers.size() + (current.equals(output) ? 1 : 0) != 1
          || rewritten.readWhole(List.of()).contains(current)) {
        return Optional.empty();
      }
      if (readers.isEmpty()) {
        return Optional.of(
            new RowwiseRules(new Program(List.copyOf(rules)), table, output, rowsNeeded));
      }
      Rule step = readers.get(0);
      last = step.head().predicate();
      if (last.isSet()
          || !List.of(step).equals(rulesByHead.get(last))
          || !Effects.isDeterministic(step)) {
        return Optional.empty();
      }
      rules.add(step);
      for (Atom atom : Atoms.in(step.body())) {
        List<Rule> definition = rulesByHead.getOrDefault(atom.predicate(), List.of());
        if (atom.predicate().equals(current)
            ? !step.body().contains(atom)
            : !areFacts(definition)) {
          return Optional.empty();
        }
        rules.addAll(definition);
      }
    }
  }

  /** As those of an IN list are. They cost little to evaluate again for each piece. */
  private static boolean areFacts(List<Rule> rules) {
    return !rules.isEmpty() && rules.stream().allMatch(rule -> rule.body().isEmpty());
  }

  /** Whether each value in these columns of the table reaches {@link #end}, as it is. */
  public boolean keepsEveryValueOf(List<Integer> columns) {
    List<Integer> kept = columns;
    for (Rule step : program.rules()) {
      Atom atom = DuplicateAnalysis.copiedBy(step);
      if (atom == null) {
        return false;
      }
      List<Term> row = atom.arguments();
      kept = kept.stream().map(column -> step.head().arguments().indexOf(row.get(column))).toList();
      if (kept.contains(-1)) {
        return false;
      }
    }
    return true;
  }

  /** The program that gives the rows which one piece of the table adds to {@link #end}. */
  public CompiledProgram compiled() {
    return CompiledProgram.ofPart(program, Set.of(table), List.of(end));
  }
}
