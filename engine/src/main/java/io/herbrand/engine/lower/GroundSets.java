package io.herbrand.engine.lower;

import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.engine.syntax.SyntaxPrinter;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the ground sets of aggregates into symbolic ones over hidden predicates, with a rule for
 * each element. Equal sets share one predicate.
 *
 * <pre>
 * :- #sum{&lt;3,a:p(a)&gt;, &lt;5,b:&gt;} &gt; 4.
 *
 * :- #sum{T1,T2 : #set1(T1,T2)} &gt; 4.   #set1(3,a) :- p(a).   #set1(5,b).
 * </pre>
 */
final class GroundSets {
  private final Map<String, String> predicateOfSet = new HashMap<>();

  /** The condition without a ground set. The rules of a new hidden predicate join the program. */
  Condition replace(Condition condition, ProgramLowering program) {
    if (condition instanceof Condition.Not not) {
      return new Condition.Not(replace(not.condition(), program), not.location());
    }
    if (!(condition instanceof Condition.GroundAggregate aggregate)) {
      return condition;
    }
    Location location = aggregate.location();
    List<Condition.Element> elements = aggregate.elements();
    int arity = elements.isEmpty() ? 1 : elements.get(0).tuple().size();
    String text = program.dialect + SyntaxPrinter.elements(elements);
    String predicate = predicateOfSet.get(text);
    if (predicate == null) {
      predicate = PredicateSignature.HIDDEN + "set" + (predicateOfSet.size() + 1);
      predicateOfSet.put(text, predicate);
      program.signatures.define(predicate, arity, program.dialect, location);
      for (Condition.Element element : elements) {
        program.addRule(rule(predicate, arity, element));
      }
    }
    List<WrittenTerm> tuple = new ArrayList<>();
    for (int i = 1; i <= arity; i++) {
      tuple.add(new WrittenTerm.Variable("_T" + i, location));
    }
    List<Condition> body = List.of(new Condition.Atom(predicate, tuple, location));
    return new Condition.Aggregate(aggregate.function(), tuple, body, aggregate.guards(), location);
  }

  private static ProgramStatement.Implication rule(
      String predicate, int arity, Condition.Element element) {
    Location location = element.location();
    if (element.tuple().size() != arity) {
      throw new HerbrandException(ErrorCode.SYNTAX, "the tuples of this set differ in length")
          .at(location)
          .withHint("give each as many terms as the first");
    }
    List<WrittenTerm.Variable> variables = VariableOccurrences.in(element.tuple());
    variables.addAll(VariableOccurrences.outsideSets(element.body()));
    if (!variables.isEmpty()) {
      throw new HerbrandException(
              ErrorCode.SYNTAX, "a ground set cannot hold the variable " + variables.get(0).name())
          .at(variables.get(0).location())
          .withHint("a set with variables is written as in #count{X : p(X)}");
    }
    Condition.Atom head = new Condition.Atom(predicate, element.tuple(), location);
    return new ProgramStatement.Implication(List.of(head), element.body(), location);
  }
}
