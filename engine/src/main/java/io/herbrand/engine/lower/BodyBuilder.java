package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.ScalarOperator;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A body of the IR while it is lowered, and which of the user's variables it has bound. */
final class BodyBuilder {
  private final RuleContext context;
  private final @Nullable BodyBuilder outer;
  private final String suffix;
  private final Map<String, LoweredTerm> bound;
  private final List<Literal> literals = new ArrayList<>();
  private final Set<Term.Variable> ownVariables = new HashSet<>();
  private final Set<Term> notNull = new HashSet<>();
  private final Deque<Condition> waiting = new ArrayDeque<>();
  private final LiteralOrigins origins = new LiteralOrigins();
  private int lastNumber;

  BodyBuilder(RuleContext context) {
    this(context, null, "");
  }

  private BodyBuilder(RuleContext context, @Nullable BodyBuilder outer, String suffix) {
    this.context = context;
    this.outer = outer;
    this.suffix = suffix;
    bound = outer == null ? new HashMap<>() : new HashMap<>(outer.bound);
  }

  /** A body within this one. It sees what is bound here, and what it binds is renamed apart. */
  BodyBuilder nested() {
    return new BodyBuilder(context, this, "'" + nextNumber());
  }

  RuleContext context() {
    return context;
  }

  LiteralOrigins origins() {
    return origins;
  }

  List<Literal> literals() {
    return literals;
  }

  /** The conditions that are still to be lowered. */
  Deque<Condition> waiting() {
    return waiting;
  }

  /** The variables of enclosing bodies that occur in this one, or in terms read from it. */
  List<Term.Variable> inputs(List<Term> read) {
    Set<Term.Variable> inputs = new LinkedHashSet<>(Variables.ofBody(literals));
    inputs.addAll(Variables.ofTerms(read));
    inputs.removeAll(ownVariables);
    return List.copyOf(inputs);
  }

  boolean hasOwnVariables() {
    return !ownVariables.isEmpty();
  }

  @Nullable LoweredTerm find(String variable) {
    return bound.get(variable);
  }

  List<WrittenTerm.Variable> unbound(List<WrittenTerm.Variable> occurrences) {
    List<WrittenTerm.Variable> unbound = new ArrayList<>();
    for (WrittenTerm.Variable variable : occurrences) {
      if (!bound.containsKey(variable.name())) {
        unbound.add(variable);
      }
    }
    return unbound;
  }

  List<WrittenTerm.Variable> unboundIn(List<WrittenTerm> terms) {
    return unbound(VariableOccurrences.in(terms));
  }

  boolean canCompute(WrittenTerm term) {
    return unboundIn(List.of(term)).isEmpty();
  }

  /** The IR's variable for one of the user's that is not bound yet. The caller binds it. */
  Term.Variable bind(WrittenTerm.Variable variable, Type type) {
    if (variable.isAnonymous()) {
      return fresh();
    }
    Term.Variable lowered = own(variable.name() + suffix);
    bound.put(variable.name(), LoweredTerm.of(lowered, type));
    return lowered;
  }

  /** Notes that a bound variable also occurs in a column of this type. */
  void narrow(WrittenTerm.Variable variable, Type type) {
    LoweredTerm known = Objects.requireNonNull(bound.get(variable.name()));
    bound.put(
        variable.name(), LoweredTerm.of(known.term(), TypeLattice.ofJoin(known.type(), type)));
  }

  Term.Variable fresh() {
    return own("_" + nextNumber());
  }

  /** Lets a condition that has to wait refer to an operand. */
  WrittenTerm.Variable alias(LoweredTerm operand, Location location) {
    String name = "_" + nextNumber();
    bound.put(name, simplify(operand));
    return new WrittenTerm.Variable(name, location);
  }

  /** The operand as a constant or a variable. The body fails where it is undefined. */
  LoweredTerm simplify(LoweredTerm operand) {
    Term term = operand.term();
    if (term instanceof Term.Call) {
      term = fresh();
      add(new Literal.Equal(term, operand.term()));
    }
    if (operand.partial()) {
      requireNotNull(term);
    }
    return LoweredTerm.of(term, operand.type());
  }

  void add(Literal literal) {
    literals.add(literal);
  }

  void test(ScalarOperator operator, Term... arguments) {
    add(new Literal.Test(Term.call(operator, arguments)));
  }

  void requireNotNull(Term term) {
    if (!(term instanceof Term.Constant) && notNull.add(term)) {
      test(Builtin.IS_NOT_NULL, term);
    }
  }

  /** Notes that a term is joined with another, which in the database dialect NULL never is. */
  void markJoined(Term term) {
    if (context.dialect() == Dialect.DATABASE) {
      requireNotNull(term);
    }
  }

  /** A number for a variable or a nested body that no other in this statement has. */
  private int nextNumber() {
    return outer == null ? ++lastNumber : outer.nextNumber();
  }

  private Term.Variable own(String name) {
    Term.Variable variable = new Term.Variable(name);
    ownVariables.add(variable);
    return variable;
  }
}
