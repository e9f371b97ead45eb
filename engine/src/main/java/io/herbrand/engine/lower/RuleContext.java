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

/** What all the bodies of one rule, constraint or query share while it is lowered. */
final class RuleContext {
  /** Ordering a join takes more than quadratic time, and running it takes stack for each step. */
  private static final int MAX_JOINED_CONDITIONS = 500;

  private static final int MAX_CONDITIONS = 5000;

  private final ProgramStatement.WithBody statement;

  /** The statement's body, without ground sets. */
  private final List<Condition> body;

  private final Dialect dialect;
  private final PredicateTable signatures;
  private final ProgramConstants constants;
  private final OperatorTyping typing;
  private final Set<String> globals;
  private final Set<PredicateSignature> reads = new LinkedHashSet<>();
  private int lastNumber;

  RuleContext(
      ProgramStatement.WithBody statement,
      List<Condition> body,
      Dialect dialect,
      PredicateTable signatures,
      ProgramConstants constants) {
    this.statement = statement;
    this.body = body;
    this.dialect = dialect;
    this.signatures = signatures;
    this.constants = constants;
    typing = new OperatorTyping(dialect);
    globals = VariableOccurrences.names(VariableOccurrences.outsideSets(body));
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

  ProgramStatement.WithBody statement() {
    return statement;
  }

  List<Condition> body() {
    return body;
  }

  PredicateTable signatures() {
    return signatures;
  }

  Dialect dialect() {
    return dialect;
  }

  ProgramConstants constants() {
    return constants;
  }

  OperatorTyping typing() {
    return typing;
  }

  PredicateSignature read(Condition.Atom atom) {
    PredicateSignature signature = signatures.read(atom, dialect);
    reads.add(signature);
    return signature;
  }

  /** The predicates whose types the lowered statement depends on. */
  Set<PredicateSignature> reads() {
    return reads;
  }

  /** The names of the variables outside of the sets of aggregates, in the order of the text. */
  Set<String> globals() {
    return globals;
  }

  /** A number for a variable or a nested body that no other in this statement has. */
  int nextNumber() {
    return ++lastNumber;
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
