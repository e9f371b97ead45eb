package io.herbrand.engine.lower;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ground.GuessedPredicates;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.WeakConstraint;
import io.herbrand.engine.syntax.Directives;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.ProgramParser;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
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
    PredicateTable schema = PredicateTable.inDatabase(programName, catalog);
    ProgramLowering lowering =
        new ProgramLowering(schema, new ProgramConstants(OptionalLong.empty(), TermLimits.NONE));
    ProgramSource source = ProgramSource.of(text, start);
    NamedConstants names = new NamedConstants(Directives.scan(source).constantNames());
    ProgramParser.parseWithSchemas(source, names, statement -> add(statement, lowering));

    DisjunctiveProgram lowered = lowering.lower(true);
    List<Rule> rules = new ArrayList<>(lowered.normal().rules());
    List<DefinedPredicate> views = new ArrayList<>();
    for (PredicateSignature signature : schema.defined()) {
      if (!signature.isHidden()) {
        views.add(view(signature, rules));
      }
    }
    Set<Predicate> reads = new LinkedHashSet<>();
    for (PredicateSignature signature : schema.undefined()) {
      reads.add(signature.predicate());
    }
    DisjunctiveProgram whole =
        new DisjunctiveProgram(
            new Program(rules), lowered.clauses(), lowered.weakConstraints(), null);
    GuessedPredicates guessing = new GuessedPredicates(whole);
    return new DatabaseProgram(
        whole,
        guessing.guessed(),
        guessing.canFail(),
        List.copyOf(views),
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

  private static void add(ProgramStatement statement, ProgramLowering lowering) {
    if (statement instanceof ProgramStatement.Load) {
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, "#load cannot be used in CREATE PROGRAM")
          .at(statement.location())
          .withHint("load the file with CREATE TABLE edge FROM 'edge.csv', and read that table");
    }
    if (statement instanceof ProgramStatement.Import
        || statement instanceof ProgramStatement.Export) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED, "#import and #export cannot be used in CREATE PROGRAM")
          .at(statement.location())
          .withHint(
              "ATTACH the database, then read its tables in rules and write them with INSERT");
    }
    if (statement instanceof ProgramStatement.Question) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED, "a query is not supported in CREATE PROGRAM")
          .at(statement.location())
          .withHint("write it as a rule, and read that rule's head");
    }
    if (!(statement instanceof ProgramStatement.DatabaseDialect)) {
      lowering.add(statement, Dialect.DATABASE);
    }
  }

  /** Adds a rule to {@code rules} if SQL cannot read the predicate as it is. */
  static DefinedPredicate view(PredicateSignature signature, List<Rule> rules) {
    Literal.Atom row = ColumnRules.atom(signature.predicate());
    List<Column> forRules = new ArrayList<>();
    List<Column> forSql = new ArrayList<>();
    List<Term> shown = new ArrayList<>(row.arguments());
    List<Literal> body = new ArrayList<>(List.of(row));
    for (int i = 0; i < signature.arity(); i++) {
      Type type = TypeLattice.isNone(signature.type(i)) ? TypeLattice.VARCHAR : signature.type(i);
      boolean asText = type.kind() == Type.Kind.TERM;
      Term value = row.arguments().get(i);
      forRules.add(new Column(signature.columnName(i), type, true));
      forSql.add(new Column(signature.columnName(i), asText ? TypeLattice.VARCHAR : type, true));
      if (asText) {
        shown.set(i, new Term.Variable("Text" + i));
        body.add(new Literal.Equal(shown.get(i), Term.call(ValueNotation.DATABASE, value)));
      }
    }
    Predicate predicate = signature.predicate();
    if (!forSql.equals(forRules)) {
      predicate = Predicate.set(predicate.name() + "#text", predicate.arity());
      rules.add(new Rule(new Literal.Atom(predicate, shown), body, signature.location()));
    }
    return new DefinedPredicate(
        signature.name(),
        new TypedPredicate(predicate, forSql),
        new TypedPredicate(signature.predicate(), forRules));
  }
}
