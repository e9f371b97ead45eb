package io.herbrand.engine.syntax;

import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Builtin;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** Writes parts of the syntax tree as a program would, with DLV's spacing. */
public final class SyntaxPrinter {
  private SyntaxPrinter() {}

  public static String conjunction(List<Condition> conditions) {
    return join(conditions, SyntaxPrinter::condition, ", ");
  }

  /** A ground set without its braces. */
  public static String elements(List<Condition.Element> elements) {
    return join(
        elements, each -> "<" + terms(each.tuple()) + ":" + conjunction(each.body()) + ">", ", ");
  }

  private static String condition(Condition condition) {
    if (condition instanceof Condition.Atom atom) {
      return atom(atom);
    }
    if (condition instanceof Condition.Not not) {
      return "not " + condition(not.condition());
    }
    if (condition instanceof Condition.Comparison comparison) {
      return term(comparison.left()) + sign(comparison.operator()) + term(comparison.right());
    }
    if (condition instanceof Condition.Call call) {
      return call.predicate().spelling() + "(" + terms(call.arguments()) + ")";
    }
    if (condition instanceof Condition.GroundAggregate ground) {
      return aggregate(ground.function(), elements(ground.elements()), ground.guards());
    }
    Condition.Aggregate aggregate = (Condition.Aggregate) condition;
    String set = terms(aggregate.tuple()) + " : " + conjunction(aggregate.body());
    return aggregate(aggregate.function(), set, aggregate.guards());
  }

  private static String atom(Condition.Atom atom) {
    StringJoiner arguments = new StringJoiner(",", "(", ")").setEmptyValue("");
    for (int i = 0; i < atom.arguments().size(); i++) {
      String column = atom.columns().isEmpty() ? "" : atom.columns().get(i) + ": ";
      arguments.add(column + term(atom.arguments().get(i)));
    }
    return atom.predicate() + arguments;
  }

  private static String aggregate(Standard function, String set, List<Condition.Guard> guards) {
    Condition.Guard first = guards.get(0);
    Condition.Guard last = guards.get(guards.size() - 1);
    String left =
        guards.size() == 1
            ? ""
            : term(first.bound()) + sign(Condition.Guard.mirrored(first.operator()));
    return left + function.symbol() + "{" + set + "}" + sign(last.operator()) + term(last.bound());
  }

  private static String terms(List<WrittenTerm> terms) {
    return join(terms, SyntaxPrinter::term, ",");
  }

  private static String term(WrittenTerm term) {
    List<WrittenTerm> parts = term.parts();
    if (term instanceof WrittenTerm.Variable variable) {
      return variable.name();
    }
    if (term instanceof WrittenTerm.Constant constant) {
      return constant.value().toString();
    }
    if (term instanceof WrittenTerm.Compound compound) {
      return compound.functor() + "(" + terms(parts) + ")";
    }
    if (term instanceof WrittenTerm.Sequence list) {
      int length = parts.size() - (list.hasTail() ? 1 : 0);
      String tail = list.hasTail() ? "|" + term(parts.get(length)) : "";
      return "[" + terms(parts.subList(0, length)) + tail + "]";
    }
    if (term instanceof WrittenTerm.Arithmetic arithmetic) {
      return join(parts, SyntaxPrinter::operand, sign(arithmetic.operator()));
    }
    if (term instanceof WrittenTerm.Best best) {
      return best.function().symbol() + "(" + terms(parts) + ")";
    }
    if (term instanceof WrittenTerm.Negative negative) {
      return "-" + operand(negative.operand());
    }
    return term instanceof WrittenTerm.Range ? join(parts, SyntaxPrinter::term, "..") : "#maxint";
  }

  private static String operand(WrittenTerm term) {
    return term instanceof WrittenTerm.Arithmetic ? "(" + term(term) + ")" : term(term);
  }

  private static String sign(Builtin comparison) {
    return comparison == Builtin.EQUAL ? " = " : " " + comparison.symbol() + " ";
  }

  private static String sign(ArithmeticOperator operator) {
    return switch (operator) {
      case ADD -> "+";
      case SUBTRACT -> "-";
      case MULTIPLY -> "*";
      case DIVIDE -> "/";
      case MODULO, ABSOLUTE_DIFFERENCE ->
          throw new IllegalArgumentException(operator + " has no sign");
    };
  }

  private static <T> String join(List<T> items, Function<T, String> text, String separator) {
    StringJoiner joined = new StringJoiner(separator);
    for (T item : items) {
      joined.add(text.apply(item));
    }
    return joined.toString();
  }
}
