package io.herbrand.engine.lower;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.Extremum;
import io.herbrand.engine.analysis.GuessedPredicates;
import io.herbrand.engine.analysis.Monotonicity;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Lowers {@code #min} and {@code #max} in heads. The rules derive candidates, which their own
 * recursion reads, and an aggregate picks the best for all other readers:
 *
 * <pre>
 * d(Y,#min(D)) :- d(X,C), ...   becomes   d#all(Y,D) :- d#all(X,C), ...
 *                                         d(Y,M) :- M = min of D by Y in d#all(Y,D).
 * </pre>
 *
 * Only rules for which the rewriter will drop the beaten candidates are accepted.
 */
final class BestHeads {
  private final Map<Predicate, Mark> marks = new LinkedHashMap<>();

  private record Mark(String name, Extremum extremum, Location location) {}

  /** An argument of a head, without any {@code #min} or {@code #max} around it. */
  static WrittenTerm valueOf(WrittenTerm argument) {
    return argument instanceof WrittenTerm.Best best ? best.operand() : argument;
  }

  /** Notes the {@code #min} or {@code #max} of a head, if it has one. */
  void note(Condition.Atom head, PredicateSignature signature) {
    for (int column = 0; column < head.arguments().size(); column++) {
      if (head.arguments().get(column) instanceof WrittenTerm.Best best) {
        Extremum extremum = new Extremum(column, best.function() == Standard.MIN);
        Mark first =
            marks.putIfAbsent(
                signature.predicate(), new Mark(signature.name(), extremum, best.location()));
        if (first != null && !first.extremum().equals(extremum)) {
          throw new HerbrandException(
                  ErrorCode.INVALID_STATEMENT,
                  "%s already has %s in column %d, at %s"
                      .formatted(
                          first.name(),
                          first.extremum().keyword(),
                          first.extremum().column() + 1,
                          first.location()))
              .at(best.location())
              .withHint(
                  "a predicate keeps the best value of one column; use another predicate for a second");
        }
      }
    }
  }

  /** The predicate that takes the facts and loaded rows of this one. */
  Predicate receiverOf(Predicate predicate) {
    return marks.containsKey(predicate) ? WrittenRule.candidatesOf(predicate) : predicate;
  }

  /** The head without its best value, which the check of finite domains need not bound. */
  Atom withoutValue(Atom head) {
    Mark mark = marks.get(head.predicate());
    if (mark == null) {
      return head;
    }
    List<Term> arguments = new ArrayList<>(head.arguments());
    arguments.set(mark.extremum().column(), Term.NULL);
    return new Atom(head.predicate(), arguments);
  }

  DisjunctiveProgram apply(DisjunctiveProgram program) {
    if (marks.isEmpty()) {
      return program;
    }
    Set<Predicate> guessed = new GuessedPredicates(program).guessed();
    marks.forEach((predicate, mark) -> refuseGuessed(predicate, mark, guessed));
    DependencyGraph graph = DependencyGraph.of(program.normal());
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : program.normal().rules()) {
      Component component = Objects.requireNonNull(graph.componentOf(rule.head().predicate()));
      checkMonotone(rule, component);
      UnaryOperator<Atom> toCandidates =
          atom ->
              component.predicates().contains(atom.predicate())
                  ? new Atom(receiverOf(atom.predicate()), atom.arguments())
                  : atom;
      rules.add(rule.replaceAtoms(toCandidates));
    }
    marks.forEach((predicate, mark) -> rules.add(choice(predicate, mark)));
    return program.withRules(rules);
  }

  private static void refuseGuessed(Predicate predicate, Mark mark, Set<Predicate> guessed) {
    if (guessed.contains(predicate)) {
      String keyword = mark.extremum().keyword();
      String problem = keyword + " cannot stand in the head of " + mark.name();
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              problem + ", which depends on a disjunction or on a recursion through negation")
          .at(mark.location())
          .withHint(
              "derive all values, and take the best in a body, as in M = "
                  + keyword
                  + "{V : p(V)}");
    }
  }

  private void checkMonotone(Rule rule, Component component) {
    Map<Predicate, Extremum> pruned = new HashMap<>();
    for (Predicate predicate : component.predicates()) {
      Mark mark = marks.get(predicate);
      if (mark != null) {
        pruned.put(predicate, mark.extremum());
      }
    }
    String fault =
        pruned.isEmpty() ? null : Monotonicity.of(rule.body(), pruned).faultWith(rule.head());
    if (fault != null) {
      throw new HerbrandException(
              ErrorCode.INVALID_RECURSION,
              "this recursion through #min or #max is not monotone: " + fault)
          .at(rule.location())
          .withHint(
              "within its recursion a best value may be added to, scaled by a factor F with F >= 0 in the body,"
                  + " bounded on its worse side, and passed to a #min or #max; other rules may use it freely");
    }
  }

  private Rule choice(Predicate predicate, Mark mark) {
    Atom candidate = Atoms.open(receiverOf(predicate));
    List<Term.Variable> keys = new ArrayList<>(Variables.of(candidate));
    Term value = keys.remove(mark.extremum().column());
    Term.Variable best = new Term.Variable("Best");
    AggregateCall call =
        new AggregateCall(best, mark.extremum().operator(), List.of(value), List.of(), Term.TRUE);
    List<Literal> body = new ArrayList<>();
    body.add(new Literal.Aggregate(List.of(), keys, List.of(call), List.of(candidate)));
    if (keys.isEmpty()) {
      // Without groups, an aggregate gives a row even for no candidate.
      Atom any = new Atom(candidate.predicate(), List.of(new Term.Variable("Any")));
      body.add(new Literal.Exists(false, List.of(), List.of(any)));
    }
    List<Term> row = new ArrayList<>(keys);
    row.add(mark.extremum().column(), best);
    return new Rule(new Atom(predicate, row), body, mark.location());
  }
}
