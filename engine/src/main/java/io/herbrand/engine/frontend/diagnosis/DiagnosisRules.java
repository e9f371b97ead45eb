package io.herbrand.engine.frontend.diagnosis;

import io.herbrand.engine.frontend.diagnosis.GroundLiteral.Role;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.ProgramStatement.Implication;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The rules that stand for hypotheses and observations. Each becomes a fact, and each predicate
 * {@code p} gets the rules that it needs once:
 *
 * <pre>
 * assumed_p(X) v rejected_p(X) :- hypothesis_p(Position,X).
 * p(X) :- assumed_p(X).
 * :- observed_p(X), not p(X).
 * :- denied_p(X), p(X).
 * </pre>
 *
 * <p>The guess is not on {@code p} itself, as the theory may derive that too.
 */
final class DiagnosisRules implements FileProgram.Extension {
  private static final String ABNORMAL = "ab";

  private final DiagnosticProblem problem;
  private final List<Implication> rules = new ArrayList<>();
  private final List<Guess> guesses = new ArrayList<>();
  private final Set<String> defined = new HashSet<>();

  /**
   * The hypotheses of one predicate.
   *
   * @param listed has the position among all hypotheses in front. It is a text, which no limit on
   *     integers can refuse.
   */
  record Guess(String name, Predicate listed, Predicate assumed) {}

  DiagnosisRules(DiagnosticProblem problem) {
    this.problem = problem;
  }

  @Override
  public List<Implication> rules(NamedConstants constants) {
    int position = 0;
    for (GroundLiteral each :
        GroundLiteral.read(problem.hypotheses(), Role.HYPOTHESIS, constants)) {
      addHypothesis(each.atom(), position++);
    }
    GroundLiteral.read(problem.observations(), Role.OBSERVATION, constants)
        .forEach(this::addObservation);
    return rules;
  }

  /** Known once the rules have been asked for. */
  List<Guess> guesses() {
    return guesses;
  }

  private void addHypothesis(Atom atom, int position) {
    if (problem.kind() == DiagnosticProblem.Kind.CONSISTENCY_BASED
        && !atom.predicate().equals(ABNORMAL)) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              "a hypothesis of consistency-based diagnosis must be an atom of ab, not of "
                  + atom.predicate())
          .at(atom.location())
          .withHint("write it as in ab(gate1). Abductive diagnosis (-FD) takes any predicate");
    }
    WrittenTerm place =
        new WrittenTerm.Constant(new Value.Text(Integer.toString(position)), atom.location());
    Atom fact = prefixed(place, hidden("hypothesis", atom));
    if (defined.add(fact.predicate())) {
      Atom general = withVariables(atom);
      Atom assumed = hidden("assumed", general);
      WrittenTerm any = new WrittenTerm.Variable("_", atom.location());
      add(List.of(general), assumed);
      add(
          List.of(assumed, hidden("rejected", general)),
          prefixed(any, hidden("hypothesis", general)));
      guesses.add(new Guess(atom.predicate(), predicateOf(fact), predicateOf(assumed)));
    }
    add(List.of(fact));
  }

  private void addObservation(GroundLiteral observation) {
    Atom atom = observation.atom();
    if (problem.kind() == DiagnosticProblem.Kind.CONSISTENCY_BASED && !observation.negated()) {
      add(List.of(atom));
      return;
    }
    Atom fact = hidden(observation.negated() ? "denied" : "observed", atom);
    if (defined.add(fact.predicate())) {
      Atom general = withVariables(atom);
      Condition failure = observation.negated() ? general : general.not();
      add(List.of(), withVariables(fact), failure);
    }
    add(List.of(fact));
  }

  private void add(List<Atom> head, Condition... body) {
    Condition first = head.isEmpty() ? body[0] : head.get(0);
    rules.add(new Implication(head, List.of(body), first.location()));
  }

  /** The arity is part of the name, so a clash of arities is reported for the user's predicate. */
  private static Atom hidden(String role, Atom atom) {
    String name = "#" + role + " " + atom.predicate() + "/" + atom.arguments().size();
    return new Atom(name, atom.arguments(), atom.location());
  }

  private static Atom prefixed(WrittenTerm first, Atom atom) {
    List<WrittenTerm> arguments = new ArrayList<>(List.of(first));
    arguments.addAll(atom.arguments());
    return new Atom(atom.predicate(), arguments, atom.location());
  }

  private static Atom withVariables(Atom atom) {
    List<WrittenTerm> variables = new ArrayList<>();
    for (WrittenTerm argument : atom.arguments()) {
      String name = "argument " + (variables.size() + 1);
      variables.add(new WrittenTerm.Variable(name, argument.location()));
    }
    return new Atom(atom.predicate(), variables, atom.location());
  }

  private static Predicate predicateOf(Atom atom) {
    return Predicate.set(atom.predicate(), atom.arguments().size());
  }
}
