package io.herbrand.engine.lower;

import io.herbrand.engine.builtin.HerbrandUniverse;
import io.herbrand.engine.builtin.IntegerRanges;
import io.herbrand.engine.builtin.ListFunction;
import io.herbrand.engine.builtin.PlainFunction;
import io.herbrand.engine.builtin.Plugin;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.ArithmeticOperator;
import io.herbrand.engine.syntax.BuiltinPredicate;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.WrittenTerm;
import java.util.List;

/** Lowers a built-in predicate whose inputs are bound. */
final class BuiltinLowering {
  private final Condition.Call call;
  private final BodyBuilder body;
  private final TermLowering terms;

  BuiltinLowering(Condition.Call call, BodyBuilder body) {
    this.call = call;
    this.body = body;
    terms = new TermLowering(body);
  }

  static List<WrittenTerm> inputs(Condition.Call call) {
    List<WrittenTerm> arguments = call.arguments();
    return arguments.subList(0, arguments.size() - (call.predicate().hasOutput() ? 1 : 0));
  }

  /** Whether it gives many values, unless its output is bound and it only has to check one. */
  static boolean enumerates(Condition.Call call) {
    return call.predicate() == BuiltinPredicate.INT
        || call.predicate() == BuiltinPredicate.INT_BETWEEN;
  }

  static boolean draws(Condition.Call call) {
    return call.predicate() == BuiltinPredicate.RAND
        || call.predicate() == BuiltinPredicate.RAND_BETWEEN;
  }

  void lower() {
    if (call.predicate() instanceof Plugin plugin) {
      invoke(plugin);
    } else {
      lower((BuiltinPredicate) call.predicate());
    }
  }

  private void invoke(Plugin plugin) {
    HerbrandUniverse universe = body.context().constants().universe(body.context().dialect());
    Term result =
        new Term.Call(new Plugin.Invocation(plugin, universe), terms.definedValues(inputs(call)));
    if (plugin.hasOutput()) {
      terms.match(body.simplify(LoweredTerm.partial(result, TypeLattice.TERM)), output());
    } else {
      body.add(new Literal.Test(result));
    }
  }

  private void lower(BuiltinPredicate builtin) {
    switch (builtin) {
      case ADD -> arithmetic(ArithmeticOperator.ADD, input(1));
      case SUBTRACT -> arithmetic(ArithmeticOperator.SUBTRACT, input(1));
      case MULTIPLY -> arithmetic(ArithmeticOperator.MULTIPLY, input(1));
      case DIVIDE -> arithmetic(ArithmeticOperator.DIVIDE, input(1));
      case MOD -> arithmetic(ArithmeticOperator.MODULO, input(1));
      case ABSDIFF -> arithmetic(ArithmeticOperator.ABSOLUTE_DIFFERENCE, input(1));
      case SUCC -> arithmetic(ArithmeticOperator.ADD, LoweredTerm.integer(1));
      case PREC -> arithmetic(ArithmeticOperator.SUBTRACT, LoweredTerm.integer(1));
      case INT, INT_BETWEEN -> range(bounds());
      case RAND, RAND_BETWEEN -> {
        Term random = new Term.Call(PlainFunction.RANDOM_IN_RANGE, bounds());
        terms.match(body.simplify(LoweredTerm.partial(random, TypeLattice.BIGINT)), output());
      }
      case NULL -> {
        body.context().dialect().requireDatabase("#null", call.location());
        body.test(Builtin.IS_NULL, body.simplify(input(0)).term());
      }
      case MEMBER, SUBLIST -> body.add(new Literal.Test(listFunction(builtin)));
      case LENGTH ->
          terms.match(LoweredTerm.partial(listFunction(builtin), TypeLattice.BIGINT), output());
      case APPEND, DELNTH, FLATTEN, GETNTH, HEAD, INSLAST, INSNTH, LAST, REVERSE, TAIL -> {
        LoweredTerm result = LoweredTerm.partial(listFunction(builtin), TypeLattice.TERM);
        terms.match(result.within(body.context().constants().limits()), output());
      }
    }
  }

  private void arithmetic(ArithmeticOperator operator, LoweredTerm right) {
    terms.match(terms.arithmetic(operator, input(0), right, call.location()), output());
  }

  private void range(List<Term> bounds) {
    if (body.canCompute(output())) {
      Term value = terms.value(output()).term();
      body.test(PlainFunction.IN_RANGE, bounds.get(0), bounds.get(1), value);
    } else {
      terms.match(generate(bounds, body), output());
    }
  }

  /** A new variable that takes each integer from one bound to the other. */
  static LoweredTerm generate(List<Term> bounds, BodyBuilder body) {
    Term.Variable each = body.fresh();
    body.add(new Literal.Generate(new IntegerRanges.Range(), bounds, List.of(each)));
    return LoweredTerm.of(each, TypeLattice.BIGINT);
  }

  private List<Term> bounds() {
    if (call.arguments().size() > 1) {
      return terms.definedValues(inputs(call));
    }
    String user = call.predicate().spelling() + "(X)";
    long limit = body.context().constants().requireMaxInt(user, call.location());
    return List.of(LoweredTerm.integer(0).term(), LoweredTerm.integer(limit).term());
  }

  private Term listFunction(BuiltinPredicate builtin) {
    return new Term.Call(new ListFunction(builtin), terms.definedValues(inputs(call)));
  }

  private LoweredTerm input(int index) {
    return terms.value(call.arguments().get(index));
  }

  private WrittenTerm output() {
    return call.arguments().get(call.arguments().size() - 1);
  }
}
