package io.herbrand.engine.lower;

import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Expression;
import io.herbrand.engine.syntax.Statement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.LinkedHashSet;
import java.util.Set;

/** What all the bodies of one statement share while it is lowered. */
final class RuleContext {
  private final Statement.WithBody statement;
  private final Dialect dialect;
  private final Schema schema;
  private final Constants constants;
  private final Typing typing;
  private final Set<String> globals;
  private final Set<Signature> reads = new LinkedHashSet<>();
  private int lastNumber;

  RuleContext(Statement.WithBody statement, Dialect dialect, Schema schema, Constants constants) {
    this.statement = statement;
    this.dialect = dialect;
    this.schema = schema;
    this.constants = constants;
    typing = new Typing(dialect);
    globals = Occurrences.names(Occurrences.outsideSets(statement.body()));
    if (statement instanceof Statement.Implication rule) {
      globals.addAll(Occurrences.names(Occurrences.outsideSets(rule.head())));
    }
  }

  Dialect dialect() {
    return dialect;
  }

  Constants constants() {
    return constants;
  }

  Typing typing() {
    return typing;
  }

  Signature read(Condition.Atom atom) {
    Signature signature = schema.read(atom, dialect);
    reads.add(signature);
    return signature;
  }

  Set<Signature> reads() {
    return reads;
  }

  /** Whether the variable also occurs outside of the sets of aggregates. */
  boolean isGlobal(Expression.Variable variable) {
    return globals.contains(variable.name());
  }

  /** A number for a variable or a nested body that no other in this statement has. */
  int nextNumber() {
    return ++lastNumber;
  }

  HerbrandException unsafe(Expression.Variable variable) {
    String name = variable.name();
    String hint =
        variable.isAnonymous()
            ? "_ stands for a value that an atom supplies; here a value is needed"
            : "let "
                + name
                + " occur in an atom without 'not', or assign it with "
                + name
                + " = ...";
    return new HerbrandException(
            ErrorCode.UNSAFE_RULE, describe() + " is unsafe: nothing binds the variable " + name)
        .at(variable.location())
        .withHint(hint);
  }

  private String describe() {
    if (statement instanceof Statement.Implication rule) {
      return rule.head().isEmpty()
          ? "the constraint"
          : "the rule for " + rule.head().get(0).predicate();
    }
    return statement instanceof Statement.Weak ? "the weak constraint" : "the query";
  }
}
