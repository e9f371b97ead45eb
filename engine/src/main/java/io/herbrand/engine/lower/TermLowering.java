package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.ArithmeticOperator;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Expression;
import io.herbrand.engine.syntax.Relop;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers terms into a body: as values if their variables are bound, and else as patterns. */
final class TermLowering {
  private final Body body;
  private final RuleContext context;

  TermLowering(Body body) {
    this.body = body;
    context = body.context();
  }

  /** Whether matching it against a value can bind variables. Arithmetic is never run backwards. */
  static boolean isPattern(Expression term) {
    return term instanceof Expression.Variable
        || term instanceof Expression.Compound
        || term instanceof Expression.Sequence;
  }

  /** The value of a term, which is unsafe unless all of its variables are bound. */
  Operand value(Expression term) {
    Location location = term.location();
    if (term instanceof Expression.Variable variable) {
      Operand known = body.find(variable.name());
      if (known == null) {
        throw context.unsafe(variable);
      }
      return known;
    }
    Operand constant = constant(term);
    if (constant != null) {
      return constant;
    }
    if (term instanceof Expression.Arithmetic sum) {
      return arithmetic(sum.operator(), value(sum.left()), value(sum.right()), location);
    }
    if (term instanceof Expression.Negative negative) {
      context.dialect().requireDatabase("negative numbers", location);
      Operand operand = value(negative.operand());
      return arithmetic(ArithmeticOperator.SUBTRACT, Operand.integer(0), operand, location);
    }
    if (term instanceof Expression.MaxInt) {
      return Operand.integer(context.constants().requireMaxInt("#maxint", location));
    }
    if (term instanceof Expression.Range) {
      throw new HerbrandException(ErrorCode.SYNTAX, "a range can stand only in a fact")
          .at(location)
          .withHint("in a body, #int(1,7,X) gives X each value from 1 to 7");
    }
    boolean hasTail = term instanceof Expression.Sequence list && list.hasTail();
    Term built = new Term.Call(new Shape.Build(shapeOf(term)), definedValues(term.parts()));
    return context.constants().limits().restrict(new Operand(built, Types.TERM, hasTail));
  }

  /** The value of a term that is written out in full, or null. */
  @Nullable Operand constant(Expression term) {
    Value value = context.constants().valueOf(term, context.dialect());
    if (value == null) {
      return null;
    }
    return Operand.of(new Term.Constant(value), Constants.typeOf(term, value));
  }

  /** The values of terms. The body fails where one is undefined. */
  List<Term> definedValues(List<Expression> terms) {
    List<Term> values = new ArrayList<>();
    for (Expression term : terms) {
      values.add(body.simplify(value(term)).term());
    }
    return values;
  }

  Operand arithmetic(ArithmeticOperator operator, Operand left, Operand right, Location location) {
    if (context.dialect() == Dialect.DATABASE) {
      return context.typing().arithmetic(operator, left, right, location);
    }
    NaturalArithmetic function = new NaturalArithmetic(operator, context.constants().maxInt());
    return Operand.partial(Term.call(function, left.term(), right.term()), Types.BIGINT);
  }

  /**
   * Makes {@code pattern} equal to {@code subject}, which binds the pattern's unbound variables.
   */
  void match(Operand subject, Expression pattern) {
    Location location = pattern.location();
    if (pattern instanceof Expression.Variable variable && !body.canCompute(variable)) {
      assign(variable, subject);
    } else if (isPattern(pattern) && !Occurrences.in(pattern.parts()).isEmpty()) {
      takeApart(body.simplify(subject).term(), pattern);
    } else if (body.canCompute(pattern)) {
      compare(value(pattern), Relop.EQUAL, subject, location);
    } else {
      Expression alias = body.alias(subject, location);
      body.waiting().add(new Condition.Comparison(Relop.EQUAL, alias, pattern, location));
    }
  }

  void compare(Operand left, Relop operator, Operand right, Location location) {
    Typing.Pair pair = context.typing().align(left, operator, right, location);
    Term first = pair.left().term();
    Term second = pair.right().term();
    if (operator != Relop.EQUAL || !pair.equalOnlyIfIdentical()) {
      body.test(builtin(operator), first, second);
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

  private void assign(Expression.Variable variable, Operand value) {
    Term assigned = value.term();
    if (!variable.isAnonymous()) {
      assigned = body.bind(variable, value.type());
      body.add(new Literal.Equal(assigned, value.term()));
    }
    if (value.partial()) {
      body.requireNotNull(assigned);
    }
  }

  private void takeApart(Term whole, Expression pattern) {
    Shape shape = shapeOf(pattern);
    body.test(new Shape.Matches(shape), whole);
    for (int i = 0; i < pattern.parts().size(); i++) {
      Term part = Term.call(new Shape.Part(shape, i), whole);
      match(Operand.of(part, Types.TERM), pattern.parts().get(i));
    }
  }

  private static Shape shapeOf(Expression term) {
    int parts = term.parts().size();
    if (term instanceof Expression.Compound compound) {
      return new Shape.Compound(new Value.Symbol(compound.functor()), parts);
    }
    boolean hasTail = ((Expression.Sequence) term).hasTail();
    return new Shape.Sequence(hasTail ? parts - 1 : parts, hasTail);
  }

  static Builtin builtin(Relop operator) {
    return switch (operator) {
      case EQUAL -> Builtin.EQUAL;
      case NOT_EQUAL -> Builtin.NOT_EQUAL;
      case LESS -> Builtin.LESS;
      case LESS_OR_EQUAL -> Builtin.LESS_OR_EQUAL;
      case GREATER -> Builtin.GREATER;
      case GREATER_OR_EQUAL -> Builtin.GREATER_OR_EQUAL;
    };
  }
}
