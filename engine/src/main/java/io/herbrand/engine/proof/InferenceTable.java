package io.herbrand.engine.proof;

import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.lower.WrittenRule;
import io.herbrand.engine.proof.Inference.Part;
import io.herbrand.engine.proof.Inference.Role;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.SyntaxPrinter;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Inference}s by which each predicate gets its rows in a proof. A predicate with {@code
 * #min} in its head has its rules as they were written, so they read the best values and not the
 * candidates.
 */
final class InferenceTable {
  private final ProofTheory theory;
  private final Dictionary dictionary;
  private final MemoryBudget budget;
  private final Map<Predicate, List<Rule>> rules;
  private final Map<Predicate, List<WrittenRule>> written = new HashMap<>();
  private final Map<Predicate, Relation> inputs;
  private final Map<Predicate, List<Inference>> known = new HashMap<>();
  private final DependencyGraph graph;
  private final Map<Predicate, Set<Predicate>> reads = new HashMap<>();
  private int freshVariables;

  InferenceTable(ProofTheory theory, Dictionary dictionary, MemoryBudget budget) {
    this.dictionary = dictionary;
    this.budget = budget;
    this.theory = theory;
    rules = theory.program().rulesByHead();
    graph = DependencyGraph.of(theory.program());
    inputs = new HashMap<>(theory.inputs());
    for (WrittenRule rule : theory.written()) {
      written.computeIfAbsent(rule.rule().head().predicate(), head -> new ArrayList<>()).add(rule);
    }
  }

  /** The theory's inputs, and those that the inferences so far read. */
  Map<Predicate, Relation> inputs() {
    return inputs;
  }

  boolean isDerived(Predicate predicate) {
    return rules.containsKey(predicate);
  }

  boolean keepsBest(Predicate predicate) {
    return rules.containsKey(WrittenRule.candidatesOf(predicate));
  }

  boolean dependsOn(Predicate reader, Predicate read) {
    Set<Predicate> reached =
        reads.computeIfAbsent(reader, first -> graph.reachableFrom(List.of(reader)));
    return reached.contains(read) || reached.contains(WrittenRule.candidatesOf(read));
  }

  /** The premises that need a proof of their own. */
  List<Atom> derivedPremises(Inference inference) {
    return inference.parts().stream()
        .filter(part -> part.role() == Role.PREMISE)
        .map(Part::premise)
        .filter(atom -> isDerived(atom.predicate()))
        .toList();
  }

  List<Inference> of(Predicate predicate) {
    return known.computeIfAbsent(predicate, this::collect);
  }

  /** The predicate of the same name that this one only copies, as a view does its CTE. */
  Predicate original(Predicate predicate) {
    List<Rule> own = rules.getOrDefault(predicate, List.of());
    String name = theory.names().get(predicate);
    Atom atom = own.size() == 1 ? DuplicateAnalysis.copiedBy(own.get(0)) : null;
    if (atom != null
        && name != null
        && !written.containsKey(predicate)
        && atom.arguments().equals(own.get(0).head().arguments())
        && name.equals(theory.names().get(atom.predicate()))) {
      return atom.predicate();
    }
    return predicate;
  }

  private List<Inference> collect(Predicate predicate) {
    List<Inference> found = new ArrayList<>();
    Predicate receiver = keepsBest(predicate) ? WrittenRule.candidatesOf(predicate) : predicate;
    Relation given = theory.inputs().get(receiver);
    if (given != null) {
      found.add(given(predicate, given));
    }
    for (Rule rule : rules.getOrDefault(receiver, List.of())) {
      if (!Effects.isDeterministic(rule)) {
        throw new HerbrandException(
                ErrorCode.NOT_SUPPORTED, "a row that depends on chance has no proof")
            .at(rule.location())
            .withHint("store the random values in a table, and read that");
      }
      if (convertsInput(rule)) {
        List<Part> parts = new ArrayList<>(List.of(new Part(Role.SILENT, rule.body(), null)));
        Atom head = plain(rule.head().withPredicate(predicate), parts);
        found.add(new Inference(head, parts, theory.givenRow(), true, null));
      } else if (!written.containsKey(predicate)) {
        found.add(lowered(rule));
      }
    }
    written.getOrDefault(predicate, List.of()).forEach(rule -> found.add(written(rule)));
    List<Inference> facts = found.stream().filter(InferenceTable::isFact).toList();
    if (facts.size() > 1) {
      found.removeIf(InferenceTable::isFact);
      found.add(0, listed(predicate, facts));
    }
    return found;
  }

  private static boolean isFact(Inference inference) {
    return inference.body().isEmpty() && inference.weight() == 0;
  }

  /** As rows, since every round of a recursion would visit a rule for each fact. */
  private Inference listed(Predicate predicate, List<Inference> facts) {
    Rows rows = new Rows(predicate.arity() + 1, budget);
    List<String> texts = new ArrayList<>();
    for (Inference fact : facts) {
      long[] row = Arrays.copyOf(Term.encode(fact.head().arguments(), dictionary), rows.arity());
      row[predicate.arity()] = texts.size();
      rows.add(row);
      texts.addAll(fact.texts());
    }
    Predicate stored = Predicate.bag(predicate.name() + "#listed", rows.arity());
    inputs.put(stored, rows);
    Atom head = anyRow(predicate);
    List<Term> numbered = new ArrayList<>(head.arguments());
    numbered.add(Inference.FACT);
    Part read = new Part(Role.SILENT, List.of(new Atom(stored, numbered)), null);
    return new Inference(head, List.of(read), texts, facts.get(0).isStep(), null);
  }

  private Atom anyRow(Predicate predicate) {
    return new Atom(
        predicate, Stream.<Term>generate(this::fresh).limit(predicate.arity()).toList());
  }

  /** Loaded rows and facts pass through such a rule if their column has a wider type. */
  private boolean convertsInput(Rule rule) {
    return !rule.body().isEmpty()
        && rule.body().get(0) instanceof Atom atom
        && theory.inputs().containsKey(atom.predicate())
        && !theory.names().containsKey(atom.predicate())
        && !isDerived(atom.predicate());
  }

  private Inference given(Predicate predicate, Relation rows) {
    Predicate stored = Predicate.bag(predicate.name() + "#given", predicate.arity());
    inputs.put(stored, rows);
    Atom head = anyRow(predicate);
    Part read = new Part(Role.SILENT, List.of(new Atom(stored, head.arguments())), null);
    return new Inference(head, List.of(read), theory.givenRow(), true, null);
  }

  private Inference written(WrittenRule source) {
    Rule rule = source.rule();
    Map<Integer, List<Literal>> byOrigin = new TreeMap<>();
    for (int i = 0; i < rule.body().size(); i++) {
      byOrigin
          .computeIfAbsent(source.origins().get(i), origin -> new ArrayList<>())
          .add(rule.body().get(i));
    }
    List<Condition> conditions = source.statement().body();
    List<Part> parts = new ArrayList<>();
    String head = SyntaxPrinter.conjunction(List.copyOf(source.statement().head()));
    parts.add(new Part(Role.HEAD, byOrigin.getOrDefault(WrittenRule.HEAD, List.of()), head));
    for (int i = 0; i < conditions.size(); i++) {
      Condition condition = conditions.get(i);
      parts.add(
          new Part(
              condition instanceof Condition.Atom ? Role.PREMISE : Role.CONDITION,
              byOrigin.getOrDefault(i, List.of()),
              SyntaxPrinter.conjunction(List.of(condition))));
    }
    String text =
        head + (conditions.isEmpty() ? "" : " :- " + SyntaxPrinter.conjunction(conditions)) + ".";
    return new Inference(rule.head(), parts, place(rule.location()) + text, true, rule.location());
  }

  /** A rule that SQL was lowered to. Its text is the line that it comes from. */
  private Inference lowered(Rule rule) {
    List<Part> parts = new ArrayList<>();
    addParts(rule.body(), parts);
    Predicate head = rule.head().predicate();
    Location location = rule.location();
    return new Inference(
        plain(rule.head(), parts),
        parts,
        location == null ? "derived" : place(location) + location.text().strip(),
        theory.names().containsKey(head) && original(head).equals(head),
        location);
  }

  private void addParts(List<Literal> body, List<Part> parts) {
    for (Literal literal : body) {
      if (literal instanceof Literal.Exists exists && !exists.negated()) {
        addParts(exists.body(), parts);
      } else if (literal instanceof Atom atom) {
        boolean opaque =
            !isDerived(atom.predicate()) && !theory.names().containsKey(atom.predicate());
        Atom row = plain(atom, parts);
        parts.add(new Part(opaque ? Role.CONDITION : Role.PREMISE, List.of(row), null));
      } else {
        Role role = literal instanceof Literal.Nested ? Role.CONDITION : Role.SILENT;
        parts.add(new Part(role, List.of(literal), null));
      }
    }
  }

  /** Moves the calls among the arguments into parts of their own. */
  private Atom plain(Atom atom, List<Part> parts) {
    List<Literal> definitions = new ArrayList<>();
    Atom plain = Atoms.withoutCalls(atom, this::fresh, definitions);
    definitions.forEach(each -> parts.add(new Part(Role.SILENT, List.of(each), null)));
    return plain;
  }

  private Term.Variable fresh() {
    return new Term.Variable("#" + ++freshVariables);
  }

  private static String place(@Nullable Location location) {
    return location == null ? "" : location.source() + ":" + location.line() + ": ";
  }
}
