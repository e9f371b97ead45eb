package io.herbrand.engine.lower;

import io.herbrand.engine.builtin.PlainFunction;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateGuards;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a conjunction in an order in which each condition finds its inputs bound. That order tells
 * an assignment from a comparison, and a rule is safe exactly if there is one.
 */
final class BodyLowering {
  private final BodyBuilder body;
  private final RuleContext context;
  private final TermLowering terms;
  private final SafeOrder order;

  private BodyLowering(BodyBuilder body) {
    this.body = body;
    context = body.context();
    terms = new TermLowering(body);
    order = new SafeOrder(body);
  }

  static void lower(List<Condition> conditions, BodyBuilder body) {
    body.origins().number(conditions);
    List<Condition.Atom> atoms = new ArrayList<>();
    for (Condition condition : conditions) {
      if (condition instanceof Condition.Atom atom) {
        atoms.add(atom);
      } else {
        body.waiting().add(condition);
      }
    }
    AtomLowering.lower(atoms, body);
    BodyLowering lowering = new BodyLowering(body);
    while (!body.waiting().isEmpty()) {
      Condition next = lowering.order.takeReady();
      body.origins().attribute(next, body, () -> lowering.add(next));
    }
  }

  private void add(Condition condition) {
    if (condition instanceof Condition.Comparison comparison) {
      compare(comparison);
    } else if (condition instanceof Condition.Call call) {
      new BuiltinLowering(call, body).lower();
    } else if (condition instanceof Condition.Aggregate aggregate && hasKnownBounds(aggregate)) {
      testGuards(aggregate, false);
    } else if (condition instanceof Condition.Aggregate aggregate) {
      guard(aggregate(aggregate, body.fresh()), aggregate.guards());
    } else {
      negate(condition.positive());
    }
  }

  private void compare(Condition.Comparison comparison) {
    WrittenTerm left = comparison.left();
    WrittenTerm right = comparison.right();
    if (!body.canCompute(left)) {
      terms.match(terms.value(right), left);
    } else if (!body.canCompute(right)) {
      terms.match(terms.value(left), right);
    } else {
      terms.compare(
          terms.value(left), comparison.operator(), terms.value(right), comparison.location());
    }
  }

  private void negate(Condition condition) {
    if (condition instanceof Condition.Aggregate aggregate && hasKnownBounds(aggregate)) {
      testGuards(aggregate, true);
      return;
    }
    BodyBuilder inner = body.nested();
    if (condition instanceof Condition.Aggregate aggregate) {
      new BodyLowering(inner).guard(aggregate(aggregate, body.fresh()), aggregate.guards());
      lower(List.of(), inner);
    } else {
      lower(List.of(condition), inner);
    }
    Term test = asCondition(inner);
    if (test == null) {
      body.add(new Literal.Exists(true, inner.inputs(List.of()), inner.literals()));
    } else if (test instanceof Term.Call call && call.operator() == Builtin.IS_NULL) {
      body.requireNotNull(call.arguments().get(0));
    } else {
      body.test(Builtin.NOT, Term.call(Builtin.COALESCE, test, new Term.Constant(Value.FALSE)));
    }
  }

  /** A body that binds nothing as one condition, which is cheaper to negate. Otherwise null. */
  private static @Nullable Term asCondition(BodyBuilder inner) {
    if (inner.hasOwnVariables()) {
      return null;
    }
    List<Term> conditions = new ArrayList<>();
    for (Literal literal : inner.literals()) {
      if (literal instanceof Literal.Test test) {
        conditions.add(test.condition());
      } else if (literal instanceof Literal.Equal equal) {
        conditions.add(Term.call(Builtin.IDENTICAL, equal.left(), equal.right()));
      } else {
        return null;
      }
    }
    if (conditions.size() > 1) {
      return new Term.Call(Builtin.AND, conditions);
    }
    return conditions.isEmpty() ? Term.TRUE : conditions.get(0);
  }

  private boolean hasKnownBounds(Condition.Aggregate aggregate) {
    return aggregate.guards().stream().allMatch(guard -> body.canCompute(guard.bound()));
  }

  /** One test for all guards, so that over guessed atoms the solver can take it over whole. */
  private void testGuards(Condition.Aggregate aggregate, boolean negated) {
    Term.Variable result = body.fresh();
    LoweredTerm value = aggregate(aggregate, result);
    List<Builtin> comparisons = new ArrayList<>();
    List<Term> arguments = new ArrayList<>(List.of(result));
    for (Condition.Guard guard : aggregate.guards()) {
      LoweredTerm given = terms.value(guard.bound());
      Location location = guard.bound().location();
      Term bound = context.typing().align(value, guard.operator(), given, location).right().term();
      if (needsNumber(guard)) {
        bound =
            Term.call(Builtin.CASE, Term.call(PlainFunction.IS_NUMBER, bound), bound, Term.NULL);
      }
      comparisons.add(guard.operator());
      arguments.add(bound);
    }
    AggregateGuards guards = new AggregateGuards(aggregate.function(), negated, comparisons);
    body.add(new Literal.Test(new Term.Call(guards, arguments)));
  }

  /** In the classic dialect, an aggregate is false if it is ordered against something else. */
  private boolean needsNumber(Condition.Guard guard) {
    return context.dialect() == Dialect.CLASSIC
        && guard.operator() != Builtin.EQUAL
        && !(guard.bound() instanceof WrittenTerm.Constant bound && bound.isNumber());
  }

  /** Adds the aggregate without its guards, and gives its value. */
  private LoweredTerm aggregate(Condition.Aggregate aggregate, Term.Variable result) {
    BodyBuilder set = body.nested();
    lower(aggregate.body(), set);
    TermLowering setTerms = new TermLowering(set);
    List<WrittenTerm> written = aggregate.tuple();
    LoweredTerm first = set.simplify(setTerms.value(written.get(0)));
    List<Term> tuple = new ArrayList<>(List.of(set.simplify(first.key()).term()));
    for (WrittenTerm other : written.subList(1, written.size())) {
      tuple.add(set.simplify(setTerms.value(other).key()).term());
    }

    Standard operator = aggregate.function();

    List<Term> arguments = operator == Standard.COUNT ? List.of() : List.of(first.term());
    AggregateCall call =
        new AggregateCall(
            result, operator, arguments, operator.isExtremum() ? List.of() : tuple, Term.TRUE);
    body.add(new Literal.Aggregate(set.inputs(tuple), List.of(), List.of(call), set.literals()));
    return switch (operator) {
      case COUNT -> LoweredTerm.of(result, TypeLattice.BIGINT);
      case MIN, MAX -> LoweredTerm.partial(result, first.type());
      case SUM, TIMES -> {
        context.typing().requireNumber(first, operator.symbol(), aggregate.location());
        yield total(result, first.type(), LoweredTerm.integer(operator == Standard.SUM ? 0 : 1));
      }
    };
  }

  /** A sum or a product, which for no element is the neutral one. */
  private LoweredTerm total(Term result, Type elementType, LoweredTerm neutral) {
    Type type = TypeLattice.union(TypeLattice.BIGINT, elementType);
    if (context.dialect() == Dialect.CLASSIC && !TypeLattice.isNumber(type)) {
      type = TypeLattice.BIGINT;
    }
    Term total = Term.call(Builtin.COALESCE, result, neutral.storedAs(type).term());
    if (type.kind() == Type.Kind.BIGINT) {
      Term lowest = LoweredTerm.integer(Long.MIN_VALUE).term();
      Term highest = LoweredTerm.integer(Long.MAX_VALUE).term();
      total = Term.call(Builtin.CHECK_RANGE, total, lowest, highest);
    }
    return LoweredTerm.of(total, type);
  }

  /** Assignments come first, as the other guard may use their variable. */
  private void guard(LoweredTerm value, List<Condition.Guard> guards) {
    for (Condition.Guard guard : guards) {
      if (guard.operator() == Builtin.EQUAL) {
        terms.match(value, guard.bound());
      }
    }
    for (Condition.Guard guard : guards) {
      if (guard.operator() != Builtin.EQUAL) {
        LoweredTerm bound = terms.value(guard.bound());
        if (needsNumber(guard)) {
          body.test(PlainFunction.IS_NUMBER, bound.term());
        }
        terms.compare(value, guard.operator(), bound, guard.bound().location());
      }
    }
  }
}
