package io.herbrand.engine.lower;

import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What all the bodies of one rule, constraint or query share while it is lowered.
 *
 * @param body the statement's, without ground sets
 * @param globals the variables outside of the sets of aggregates, in the order of the body
 * @param reads the predicates whose types the lowered statement depends on
 */
record RuleContext(
    ProgramStatement.WithBody statement,
    List<Condition> body,
    Dialect dialect,
    PredicateTable signatures,
    ProgramConstants constants,
    OperatorTyping typing,
    Set<String> globals,
    Set<PredicateSignature> reads) {
  /** Ordering a join takes more than quadratic time, and running it takes stack for each step. */
  private static final int MAX_JOINED_CONDITIONS = 500;

  private static final int MAX_CONDITIONS = 5000;

  RuleContext(
      ProgramStatement.WithBody statement,
      List<Condition> body,
      Dialect dialect,
      ProgramLowering program) {
    this(
        statement,
        body,
        dialect,
        program.signatures,
        program.constants,
        new OperatorTyping(dialect),
        VariableOccurrences.names(VariableOccurrences.outsideSets(body)),
        new LinkedHashSet<>());
    if (statement instanceof ProgramStatement.Implication rule) {
      globals.addAll(VariableOccurrences.names(VariableOccurrences.outsideSets(rule.head())));
    }
    checkSize();
  }

  /** Refuses a body that is too long for the later stages. */
  private void checkSize() {
    int conditions = body.size();
    int joined = 0;
    for (Condition condition : body) {
      if (condition.positive() instanceof Condition.Aggregate aggregate) {
        joined += aggregate.body().size();
      } else if (!VariableOccurrences.outsideSets(List.of(condition)).isEmpty()) {
        joined++;
      }
    }
    if (conditions > MAX_CONDITIONS || joined > MAX_JOINED_CONDITIONS) {
      String limit =
          conditions > MAX_CONDITIONS
              ? MAX_CONDITIONS + " conditions"
              : MAX_JOINED_CONDITIONS + " conditions with variables";
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, describe() + " has more than " + limit)
          .at(statement.location())
          .withHint("move a part of its body into a rule of its own");
    }
  }

  PredicateSignature read(Condition.Atom atom) {
    PredicateSignature signature = signatures.read(atom, dialect);
    reads.add(signature);
    return signature;
  }

  HerbrandException unsafe(WrittenTerm.Variable variable) {
    String name = variable.name();
    String hint =
        variable.isAnonymous()
            ? "_ stands for a value that an atom supplies; here a value is needed"
            : "let %s occur in an atom without 'not', or assign it with %s = ..."
                .formatted(name, name);
    return new HerbrandException(
            ErrorCode.UNSAFE_RULE, describe() + " is unsafe: nothing binds the variable " + name)
        .at(variable.location())
        .withHint(hint);
  }

  private String describe() {
    if (statement instanceof ProgramStatement.Implication rule) {
      // A front end puts its own part of a name after an @.
      return rule.head().isEmpty()
          ? "the constraint"
          : "the rule for " + rule.head().get(0).predicate().split("@", 2)[0];
    }
    return statement instanceof ProgramStatement.Weak ? "the weak constraint" : "the query";
  }
}
