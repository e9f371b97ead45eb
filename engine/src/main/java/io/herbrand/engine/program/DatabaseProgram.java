package io.herbrand.engine.program;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.GuessedPredicates;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.WeakConstraint;
import io.herbrand.engine.lower.DefinedPredicate;
import io.herbrand.engine.lower.PredicateSignature;
import io.herbrand.engine.lower.PredicateTable;
import io.herbrand.engine.lower.ProgramLowering;
import io.herbrand.engine.lower.ReadableTables;
import io.herbrand.engine.lower.WrittenRule;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.ProgramParser;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The rules of a {@code CREATE PROGRAM}, checked and lowered.
 *
 * @param whole its rules, facts and constraints
 * @param guessed the predicates that can differ between answer sets
 * @param canFail whether some input may leave it without an answer set
 * @param views the predicates that it defines. The caller checks that their names are free.
 * @param reads the predicates that it took from the catalog
 * @param written its rules beside their texts
 */
public record DatabaseProgram(
    DisjunctiveProgram whole,
    Set<Predicate> guessed,
    boolean canFail,
    List<DefinedPredicate> views,
    Set<Predicate> reads,
    List<WrittenRule> written) {
  /** Some of a program, and the predicates of the catalog that this much of it reads. */
  public record Part(DisjunctiveProgram program, List<Predicate> reads) {
    /** With the definitions of what it reads. */
    public DisjunctiveProgram over(Program definitions) {
      List<Rule> rules = new ArrayList<>(definitions.rules());
      rules.addAll(program.normal().rules());
      return new DisjunctiveProgram(
          definitions.withRules(rules), program.clauses(), program.weakConstraints(), null);
    }
  }

  /**
   * Compiles a text in the database dialect.
   *
   * @param start where the text's first character stands, for messages
   */
  public static DatabaseProgram compile(
      String programName, String text, Location start, ReadableTables catalog) {
    PredicateTable signatures = PredicateTable.inDatabase(programName, catalog);
    ProgramLowering lowering = new DatabaseStatements(signatures);
    ProgramSource source = ProgramSource.of(text, start);
    NamedConstants names = new NamedConstants();
    ProgramParser.scan(source, names);
    ProgramParser.parseWithSchemas(source, names, statement -> statement.accept(lowering));

    DisjunctiveProgram lowered = lowering.lower(true);
    List<Rule> rules = new ArrayList<>(lowered.normal().rules());
    List<DefinedPredicate> views = signatures.views(rules);
    Set<Predicate> reads = new LinkedHashSet<>();
    for (PredicateSignature signature : signatures.undefined()) {
      reads.add(signature.predicate());
    }
    DisjunctiveProgram whole = lowered.withRules(rules);
    GuessedPredicates guessing = new GuessedPredicates(whole);
    return new DatabaseProgram(
        whole,
        guessing.guessed(),
        guessing.canFail(),
        views,
        Collections.unmodifiableSet(reads),
        lowering.writtenRules());
  }

  /** The rules with one head atom. They give the rows of each predicate that is not guessed. */
  public Program program() {
    return whole.normal();
  }

  /** Whether evaluating the rules is not enough to know the answer sets. */
  public boolean needsSearch() {
    return canFail || !guessed.isEmpty();
  }

  /**
   * The part that decides the answer sets and the rows of the shown predicates in them. The other
   * rules only add to each answer set. With nothing shown, it does not matter which are the best.
   */
  public Part partFor(Set<Predicate> shown) {
    List<WeakConstraint> weak = shown.isEmpty() ? List.of() : whole.weakConstraints();
    List<Literal> deciding = new ArrayList<>();
    for (Clause clause : whole.clauses()) {
      deciding.addAll(clause.head());
      deciding.addAll(clause.body());
    }
    weak.forEach(constraint -> deciding.addAll(constraint.body()));
    Set<Predicate> roots = new HashSet<>(shown);
    Atoms.in(deciding).forEach(atom -> roots.add(atom.predicate()));
    DependencyGraph graph = DependencyGraph.of(program());
    for (Component component : graph.components()) {
      // A recursion through negation can make a choice, or rule one out.
      if (canFail && component.isRecursive() && guessed.containsAll(component.predicates())) {
        roots.addAll(component.predicates());
      }
    }
    Set<Predicate> needed = new HashSet<>(roots);
    needed.addAll(graph.reachableFrom(roots));
    List<Rule> rules =
        program().rules().stream()
            .filter(rule -> needed.contains(rule.head().predicate()))
            .toList();
    return new Part(
        new DisjunctiveProgram(new Program(rules), whole.clauses(), weak, null),
        reads.stream().filter(needed::contains).toList());
  }
}
