package io.herbrand.engine.lower;

import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.syntax.SourceText;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/**
 * A program that was read from files, with its data.
 *
 * @param inputs its ground facts and loaded tables, which may hold duplicates
 * @param predicates those that it defines, in the order in which it first does
 * @param derived those among them that something other than facts defines
 * @param notation how its values are to be printed
 */
public record FileProgram(
    DisjunctiveProgram rules,
    Map<Predicate, Relation> inputs,
    List<Predicate> predicates,
    Set<Predicate> derived,
    Notation notation) {
  /**
   * What the command line says about the classic dialect.
   *
   * @param maxInt the largest integer, if it is limited
   * @param finiteCheck whether a recursion that may never end is refused
   */
  public record Settings(OptionalLong maxInt, boolean finiteCheck) {}

  /** Reads texts as one program. The facts are charged to the budget. */
  public static FileProgram read(
      List<SourceText> sources,
      Settings settings,
      Dictionary dictionary,
      MemoryBudget budget,
      Cancellation cancellation) {
    return new ProgramReader(settings, dictionary, budget, cancellation).read(sources);
  }

  /** Its rules for the evaluator, or an error that names one that the evaluator cannot run. */
  public Program stratified() {
    return Stratification.require(rules);
  }
}
