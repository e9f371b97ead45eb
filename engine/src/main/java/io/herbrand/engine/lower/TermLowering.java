package io.herbrand.engine.lower;

import io.herbrand.engine.builtin.NaturalArithmetic;
import io.herbrand.engine.builtin.TermShape;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.ArithmeticOperator;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers terms into a body: as values if their variables are bound, and else as patterns. */
final class TermLowering {
  private final BodyBuilder body;
  private final RuleContext context;

  TermLowering(BodyBuilder body) {
    this.body = body;
    context = body.context();
  }

  /** Whether matching it against a value can bind variables. Arithmetic is never run backwards. */
  static boolean isPattern(WrittenTerm term) {
    return term instanceof WrittenTerm.Variable
        || term instanceof WrittenTerm.Compound
        || term instanceof WrittenTerm.Sequence;
  }

  /** The value of a term, which is unsafe unless all of its variables are bound. */
  LoweredTerm value(WrittenTerm term) {
    Location location = term.location();
    if (term instanceof WrittenTerm.Variable variable) {
      LoweredTerm known = body.find(variable.name());
      if (known == null) {
        throw context.unsafe(variable);
      }
      return known;
    }
    LoweredTerm constant = constant(term);
    if (constant != null) {
      return constant;
    }
    if (term instanceof WrittenTerm.Arithmetic sum) {
      return arithmetic(sum.operator(), value(sum.left()), value(sum.right()), location);
    }
    if (term instanceof WrittenTerm.Negative negative) {
      context.dialect().requireDatabase("negative numbers", location);
      LoweredTerm operand = value(negative.operand());
      return arithmetic(ArithmeticOperator.SUBTRACT, LoweredTerm.integer(0), operand, location);
    }
    if (term instanceof WrittenTerm.MaxInt) {
      return LoweredTerm.integer(context.constants().requireMaxInt("#maxint", location));
    }
    if (term instanceof WrittenTerm.Range) {
      throw new HerbrandException(ErrorCode.SYNTAX, "a range can stand only in a fact")
          .at(location)
          .withHint("in a body, #int(1,7,X) gives X each value from 1 to 7");
    }
    boolean hasTail = term instanceof WrittenTerm.Sequence list && list.hasTail();
    Term built = new Term.Call(new TermShape.Build(shapeOf(term)), definedValues(term.parts()));
    return new LoweredTerm(built, TypeLattice.TERM, hasTail).within(context.constants().limits());
  }

  /** The value of a term that is written out in full, or null. */
  @Nullable LoweredTerm constant(WrittenTerm term) {
    Value value = context.constants().valueOf(term, context.dialect());
    if (value == null) {
      return null;
    }
    return LoweredTerm.of(new Term.Constant(value), ProgramConstants.typeOf(term, value));
  }

  /** The values of terms. The body fails where one is undefined. */
  List<Term> definedValues(List<WrittenTerm> terms) {
    List<Term> values = new ArrayList<>();
    for (WrittenTerm term : terms) {
      values.add(body.simplify(value(term)).term());
    }
    return values;
  }

  LoweredTerm arithmetic(
      ArithmeticOperator operator, LoweredTerm left, LoweredTerm right, Location location) {
    if (context.dialect() == Dialect.DATABASE) {
      return context.typing().arithmetic(operator, left, right, location);
    }
    NaturalArithmetic function = new NaturalArithmetic(operator, context.constants().maxInt());
    return LoweredTerm.partial(Term.call(function, left.term(), right.term()), TypeLattice.BIGINT);
  }

  /**
   * Makes {@code pattern} equal to {@code subject}, which binds the pattern's unbound variables.
   */
  void match(LoweredTerm subject, WrittenTerm pattern) {
    Location location = pattern.location();
    if (pattern instanceof WrittenTerm.Variable variable && !body.canCompute(variable)) {
      assign(variable, subject);
    } else if (isPattern(pattern) && !VariableOccurrences.in(pattern.parts()).isEmpty()) {
      takeApart(body.simplify(subject).term(), pattern);
    } else if (body.canCompute(pattern)) {
      compare(value(pattern), Builtin.EQUAL, subject, location);
    } else {
      WrittenTerm alias = body.alias(subject, location);
      body.waiting().add(new Condition.Comparison(Builtin.EQUAL, alias, pattern, location));
    }
  }

  void compare(LoweredTerm left, Builtin operator, LoweredTerm right, Location location) {
    OperatorTyping.Pair pair = context.typing().align(left, operator, right, location);
    Term first = pair.left().term();
    Term second = pair.right().term();
    if (operator != Builtin.EQUAL || !pair.equalOnlyIfIdentical()) {
      body.test(operator, first, second);
      return;
    }
    body.add(new Literal.Equal(first, second));
    Term cheaper = second instanceof Term.Variable ? second : first;
    if (left.partial() && right.partial()) {
      body.requireNotNull(cheaper);
    } else if (!left.isConstant() && !right.isConstant()) {
      body.markJoined(cheaper);
    }
  }

  private void assign(WrittenTerm.Variable variable, LoweredTerm value) {
    Term assigned = value.term();
    if (!variable.isAnonymous()) {
      assigned = body.bind(variable, value.type());
      body.add(new Literal.Equal(assigned, value.term()));
    }
    if (value.partial()) {
      body.requireNotNull(assigned);
    }
  }

  private void takeApart(Term whole, WrittenTerm pattern) {
    TermShape shape = shapeOf(pattern);
    body.test(new TermShape.Matches(shape), whole);
    for (int i = 0; i < pattern.parts().size(); i++) {
      Term part = Term.call(new TermShape.Part(shape, i), whole);
      match(LoweredTerm.of(part, TypeLattice.TERM), pattern.parts().get(i));
    }
  }

  private static TermShape shapeOf(WrittenTerm term) {
    int parts = term.parts().size();
    if (term instanceof WrittenTerm.Compound compound) {
      return new TermShape.Compound(new Value.Symbol(compound.functor()), parts);
    }
    boolean hasTail = ((WrittenTerm.Sequence) term).hasTail();
    return new TermShape.Sequence(hasTail ? parts - 1 : parts, hasTail);
  }
}
