package io.herbrand.engine.syntax;

import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.syntax.RuleToken.Kind;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Parses the terms of the rule language.
 *
 * <pre>
 * term    = product {("+" | "-") product}
 * product = factor {("*" | "/") factor}
 * factor  = "-" factor | "(" term ")" | number | string | variable | "#maxint"
 *         | ("#min" | "#max") "(" term ")" | name ["(" terms ")"] | "[" [terms ["|" term]] "]"
 * </pre>
 */
final class TermParser {
  private static final int DIGITS_THAT_FIT_A_LONG = 18;

  private final TokenStream tokens;
  private final NamedConstants constants;
  private final List<WrittenTerm> unplaced = new ArrayList<>();
  private int depth;

  TermParser(TokenStream tokens, NamedConstants constants) {
    this.tokens = tokens;
    this.constants = constants;
  }

  WrittenTerm term() {
    return termFrom(factor());
  }

  /** The term whose first factor has been read. */
  WrittenTerm termFrom(WrittenTerm first) {
    WrittenTerm sum = productFrom(first);
    while (tokens.at(Kind.PLUS) || tokens.at(Kind.MINUS)) {
      RuleToken sign = tokens.take();
      sum = arithmetic(sign, sum, productFrom(factor()));
    }
    return sum;
  }

  List<WrittenTerm> terms() {
    List<WrittenTerm> terms = new ArrayList<>();
    do {
      terms.add(term());
    } while (tokens.accept(Kind.COMMA));
    return terms;
  }

  /** {@code (a,b)}. */
  List<WrittenTerm> arguments() {
    tokens.expect(Kind.OPEN_PAREN, "'('", "arguments stand in parentheses, as in #succ(X,Y)");
    List<WrittenTerm> arguments = terms();
    closeArguments();
    return arguments;
  }

  void closeArguments() {
    tokens.expect(Kind.CLOSE_PAREN, "',' or ')'", "separate arguments by commas, and close each (");
  }

  /**
   * Fails if a {@code #min(...)} or {@code #max(...)} of the statement is no argument of its head.
   */
  void checkBestValues(ProgramStatement statement) {
    if (!unplaced.isEmpty() && statement instanceof ProgramStatement.Implication rule) {
      rule.head().forEach(atom -> unplaced.removeAll(atom.arguments()));
    }
    if (!unplaced.isEmpty()) {
      throw TokenStream.error(
              "#min(...) and #max(...) can stand only as a whole argument of a head",
              unplaced.get(0).location())
          .withHint("in a body, write an aggregate, as in M = #min{X : p(X)}");
    }
  }

  /** The right side of {@code #const}, where a name stands for itself. */
  WrittenTerm constant() {
    if (tokens.at(Kind.NAME)) {
      RuleToken name = tokens.take();
      return constants.plain(name.text(), name.location());
    }
    WrittenTerm value = factor();
    if (!(value instanceof WrittenTerm.Constant constant
        && !(constant.value() instanceof Value.Symbol))) {
      throw TokenStream.error("#const can name only a number, a name or a string", value.location())
          .withHint("write it as #const rate = 5.");
    }
    return value;
  }

  /** What looked like an atom until an operator followed it. */
  WrittenTerm reread(Condition.Atom atom) {
    Location location = atom.location();
    String word = atom.unsigned();
    boolean variable = Character.isUpperCase(word.codePointAt(0));
    WrittenTerm term;
    if (atom.arguments().isEmpty()) {
      term =
          variable ? new WrittenTerm.Variable(word, location) : constants.resolve(word, location);
    } else if (variable || !atom.columns().isEmpty()) {
      throw tokens.unexpected("',' or '.'", "an atom is true or false and cannot be compared");
    } else {
      term = new WrittenTerm.Compound(word, atom.arguments(), location);
    }
    return atom.isStronglyNegated() ? new WrittenTerm.Negative(term, location) : term;
  }

  private WrittenTerm productFrom(WrittenTerm first) {
    WrittenTerm product = first;
    while (tokens.at(Kind.STAR) || tokens.at(Kind.SLASH)) {
      RuleToken sign = tokens.take();
      product = arithmetic(sign, product, factor());
    }
    return product;
  }

  /** A chain such as {@code 1+1+1} grows deep without any recursion here, so it is measured. */
  private WrittenTerm arithmetic(RuleToken sign, WrittenTerm left, WrittenTerm right) {
    ArithmeticOperator operator =
        switch (sign.text()) {
          case "+" -> ArithmeticOperator.ADD;
          case "-" -> ArithmeticOperator.SUBTRACT;
          case "*" -> ArithmeticOperator.MULTIPLY;
          default -> ArithmeticOperator.DIVIDE;
        };
    WrittenTerm result = new WrittenTerm.Arithmetic(operator, left, right, sign.location());
    checkNesting(depth + height(result), sign.location());
    return result;
  }

  private static int height(WrittenTerm term) {
    int height = 0;
    for (WrittenTerm part : term.parts()) {
      height = Math.max(height, 1 + height(part));
    }
    return height;
  }

  private WrittenTerm factor() {
    RuleToken token = tokens.current();
    Location location = token.location();
    checkNesting(depth, location);
    depth++;
    WrittenTerm factor =
        switch (token.kind()) {
          case NUMBER -> numeral(tokens.take().text(), location);
          case STRING -> new WrittenTerm.Constant(new Value.Text(tokens.take().text()), location);
          case VARIABLE -> new WrittenTerm.Variable(tokens.take().text(), location);
          case NAME -> nameOrCompound(tokens.take());
          case MINUS -> negative(tokens.take());
          case OPEN_PAREN -> parenthesized();
          case OPEN_BRACKET -> list(tokens.take());
          case KEYWORD -> keyword(token);
          default -> throw noTerm();
        };
    depth--;
    return factor;
  }

  private static WrittenTerm numeral(String text, Location location) {
    boolean hasPoint = text.indexOf('.') >= 0;
    Value value =
        hasPoint || text.length() > DIGITS_THAT_FIT_A_LONG
            ? Value.exact(new BigDecimal(text))
            : new Value.Int(Long.parseLong(text));
    return new WrittenTerm.Constant(value, hasPoint, location);
  }

  private WrittenTerm nameOrCompound(RuleToken name) {
    if (tokens.at(Kind.OPEN_PAREN)) {
      return new WrittenTerm.Compound(name.text(), arguments(), name.location());
    }
    return constants.resolve(name.text(), name.location());
  }

  private WrittenTerm negative(RuleToken sign) {
    if (tokens.at(Kind.NUMBER)) {
      return numeral("-" + tokens.take().text(), sign.location());
    }
    return new WrittenTerm.Negative(factor(), sign.location());
  }

  private WrittenTerm parenthesized() {
    tokens.take();
    WrittenTerm inner = term();
    tokens.expect(Kind.CLOSE_PAREN, "')'", "a tuple needs a name before it, as in pair(X,Y)");
    return inner;
  }

  private WrittenTerm list(RuleToken open) {
    List<WrittenTerm> parts = tokens.at(Kind.CLOSE_BRACKET) ? new ArrayList<>() : terms();
    boolean hasTail = tokens.accept(Kind.BAR);
    if (hasTail) {
      WrittenTerm tail = term();
      if (tail instanceof WrittenTerm.Sequence rest) {
        parts.addAll(rest.parts());
        hasTail = rest.hasTail();
      } else if (tail instanceof WrittenTerm.Variable) {
        parts.add(tail);
      } else {
        throw TokenStream.error("the tail of a list must be a list or a variable", tail.location())
            .withHint("write [a,b] or [a|[b]]");
      }
    }
    tokens.expect(Kind.CLOSE_BRACKET, "']'", "a list is written [a,b,c] or [Head|Tail]");
    return new WrittenTerm.Sequence(parts, hasTail, open.location());
  }

  private WrittenTerm keyword(RuleToken keyword) {
    if (keyword.text().equals("#maxint")) {
      return new WrittenTerm.MaxInt(tokens.take().location());
    }
    Standard function = NameSpelling.aggregate(keyword.text());
    if (function != null) {
      tokens.take();

      if (function.isExtremum() && tokens.at(Kind.OPEN_PAREN)) {
        WrittenTerm.Best best = new WrittenTerm.Best(function, parenthesized(), keyword.location());
        unplaced.add(best);
        return best;
      }
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED, keyword.text() + " is not supported inside a term")
          .at(keyword.location())
          .withHint("assign it in the body, as in N = " + keyword.text() + "{X : p(X)}");
    }
    throw noTerm();
  }

  private HerbrandException noTerm() {
    return tokens.unexpected(
        "a term", "a term is a constant, a number, a string, a variable, f(...) or a list");
  }

  private static void checkNesting(int levels, Location location) {
    if (levels > ProgramParser.MAX_NESTING) {
      throw new HerbrandException(
              ErrorCode.LIMIT_EXCEEDED,
              "a term is nested more than " + ProgramParser.MAX_NESTING + " deep")
          .at(location)
          .withHint("build it in steps, with a variable for each part");
    }
  }
}
