package io.herbrand.engine.syntax;

import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.syntax.RuleToken.Kind;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Parses the literals of the rule language.
 *
 * <pre>
 * literal   = ["not"] (atom | builtin "(" terms ")" | term relop term | aggregate)
 * atom      = ["-" | "~"] word ["(" argument {"," argument} ")"]
 * argument  = [column ":"] term [".." term]
 * aggregate = [term relop] function "{" set "}" [relop term]
 * set       = terms ":" literals | [element {"," element}]
 * element   = "&lt;" terms ":" [["not"] atom {"," ["not"] atom}] "&gt;"
 * </pre>
 */
final class ConditionParser {
  private static final String AGGREGATE_HINT =
      "an aggregate is written as in #count{X : p(X)} > 2 or N = #sum{S,I : pay(I,S)}";
  private static final String ELEMENT_HINT =
      "a ground set is written as in #sum{<3,a : p(a), not q>, <5,b :>} > 4";

  /** What follows the schema in {@code shop.orders(} or {@code shop."Order Items"(}. */
  private static final Pattern QUALIFIED =
      Pattern.compile("\\.(\\p{L}[\\p{L}\\p{N}\\p{M}_]*\\(|\")");

  private final TokenStream tokens;
  private final TermParser terms;
  private final List<? extends Callee> plugins;
  private boolean insideSet;
  private boolean withSchemas;

  ConditionParser(TokenStream tokens, TermParser terms, List<? extends Callee> plugins) {
    this.plugins = plugins;
    this.tokens = tokens;
    this.terms = terms;
  }

  List<Condition> conjunction() {
    List<Condition> conditions = new ArrayList<>();
    do {
      conditions.add(literal());
    } while (tokens.accept(Kind.COMMA));
    return conditions;
  }

  /** A body in which an atom may name its schema, though a full stop otherwise ends the rule. */
  List<Condition> conjunctionWithSchemas() {
    withSchemas = true;
    List<Condition> conditions = conjunction();
    withSchemas = false;
    return conditions;
  }

  Condition literal() {
    Location location = tokens.current().location();
    return tokens.accept(Kind.NOT) ? new Condition.Not(positive(), location) : positive();
  }

  Condition.Atom atom() {
    Location location = tokens.current().location();
    String predicate = predicate();
    List<WrittenTerm> arguments = new ArrayList<>();
    List<String> columns = new ArrayList<>();
    if (tokens.accept(Kind.OPEN_PAREN)) {
      do {
        if (atColumnName()) {
          columns.add(tokens.take().text());
          tokens.acceptColon();
        }
        arguments.add(argument());
      } while (tokens.accept(Kind.COMMA));
      terms.closeArguments();
    }
    if (!columns.isEmpty() && columns.size() != arguments.size()) {
      throw TokenStream.error("only some arguments of " + predicate + " have a name", location)
          .withHint("name all of them or none");
    }
    return new Condition.Atom(predicate, arguments, columns, location);
  }

  /** A predicate's name, with {@code -} before it for either sign of strong negation. */
  String predicate() {
    boolean negated = tokens.accept(Kind.MINUS) || tokens.accept(Kind.TILDE);
    if (!tokens.current().isWord()) {
      throw tokens.unexpected("a predicate", "a predicate's name begins with a letter");
    }
    RuleToken word = tokens.take();
    String name = word.text();
    if (withSchemas && word.kind() == Kind.NAME && isSchema(word)) {
      tokens.take();
      name += "." + tokens.take().text();
    }
    return negated ? "-" + name : name;
  }

  private static boolean isSchema(RuleToken word) {
    String line = word.location().text();
    int end = word.location().column() - 1 + word.text().length();
    return QUALIFIED.matcher(line).region(end, line.length()).lookingAt();
  }

  private boolean atColumnName() {
    return (tokens.current().isWord() || tokens.at(Kind.STRING))
        && TokenStream.isColon(tokens.following());
  }

  private WrittenTerm argument() {
    WrittenTerm term = terms.term();
    if (tokens.accept(Kind.DOTS)) {
      return new WrittenTerm.Range(term, terms.term(), term.location());
    }
    return term;
  }

  private Condition positive() {
    RuleToken first = tokens.current();
    Location location = first.location();
    if (first.kind() == Kind.TILDE) {
      return atom();
    }
    if (first.isWord() || (first.kind() == Kind.MINUS && tokens.following().isWord())) {
      Condition.Atom atom = atom();
      return atOperator() ? comparison(terms.termFrom(terms.reread(atom)), location) : atom;
    }
    if (atAggregate()) {
      return aggregate(new ArrayList<>(), location);
    }
    boolean builtin = first.kind() == Kind.KEYWORD && !first.text().equals("#maxint");
    if (builtin || (atOperator() && tokens.following().kind() == Kind.OPEN_PAREN)) {
      return prefixCall();
    }
    return switch (first.kind()) {
      case NUMBER, STRING, VARIABLE, KEYWORD, MINUS, OPEN_PAREN, OPEN_BRACKET ->
          comparison(terms.term(), location);
      default ->
          throw tokens.unexpected(
              "an atom", "a rule is written as in path(X,Y) :- edge(X,Y), not closed(Y).");
    };
  }

  private Condition prefixCall() {
    RuleToken name = tokens.take();
    Location location = name.location();
    if (name.kind() == Kind.KEYWORD && !tokens.at(Kind.OPEN_PAREN)) {
      throw TokenStream.error("there is no directive " + name.text(), location)
          .withHint(
              "those are #const, #maxint, #load, #dialect and #columns; a built-in needs (...)");
    }
    List<WrittenTerm> arguments = terms.arguments();
    if (name.kind() == Kind.MINUS && arguments.size() == 1) {
      WrittenTerm negative = new WrittenTerm.Negative(arguments.get(0), location);
      return comparison(terms.termFrom(negative), location);
    }
    if (name.kind() != Kind.RELOP) {
      Callee callee = BuiltinPredicate.of(name, arguments.size(), plugins);
      return new Condition.Call(callee, arguments, location);
    }
    if (arguments.size() != 2) {
      throw TokenStream.error(name.text() + " compares two terms", location)
          .withHint("write X " + name.text() + " Y");
    }
    return new Condition.Comparison(
        operator(name.text()), arguments.get(0), arguments.get(1), location);
  }

  private Condition comparison(WrittenTerm left, Location location) {
    RuleToken sign = tokens.expect(Kind.RELOP, "a comparison", "a term alone is not true or false");
    Builtin operator = operator(sign.text());
    if (atAggregate()) {
      List<Condition.Guard> guards = new ArrayList<>();
      guards.add(new Condition.Guard(Condition.Guard.mirrored(operator), left));
      return aggregate(guards, location);
    }
    return new Condition.Comparison(operator, left, terms.term(), location);
  }

  private Condition aggregate(List<Condition.Guard> guards, Location location) {
    if (insideSet) {
      throw TokenStream.error("an aggregate cannot stand inside another", location)
          .withHint("compute the inner one in a rule of its own");
    }
    Standard function = Objects.requireNonNull(NameSpelling.aggregate(tokens.take().text()));
    tokens.expect(Kind.OPEN_BRACE, "'{'", AGGREGATE_HINT);
    if (tokens.at(Kind.CLOSE_BRACE) || tokens.current().is(Kind.RELOP, "<")) {
      List<Condition.Element> elements = new ArrayList<>();
      if (!tokens.at(Kind.CLOSE_BRACE)) {
        do {
          elements.add(element());
        } while (tokens.accept(Kind.COMMA));
      }
      closeSet(guards);
      return new Condition.GroundAggregate(function, elements, guards, location);
    }
    List<WrittenTerm> tuple = terms.terms();
    if (!tokens.acceptColon()) {
      throw tokens.unexpected("':'", AGGREGATE_HINT);
    }
    insideSet = true;
    List<Condition> body = conjunction();
    insideSet = false;
    closeSet(guards);
    return new Condition.Aggregate(function, tuple, body, guards, location);
  }

  private Condition.Element element() {
    Location location = tokens.current().location();
    tokens.expectExactly(Kind.RELOP, "<", ELEMENT_HINT);
    List<WrittenTerm> tuple = terms.terms();
    if (!tokens.acceptColon()) {
      throw tokens.unexpected("':'", ELEMENT_HINT);
    }
    List<Condition> body = new ArrayList<>();
    if (!tokens.at(Kind.RELOP)) {
      do {
        Location start = tokens.current().location();
        body.add(tokens.accept(Kind.NOT) ? new Condition.Not(atom(), start) : atom());
      } while (tokens.accept(Kind.COMMA));
    }
    tokens.expectExactly(Kind.RELOP, ">", ELEMENT_HINT);
    return new Condition.Element(tuple, body, location);
  }

  /** Reads the closing brace, and adds the guard after it. */
  private void closeSet(List<Condition.Guard> guards) {
    tokens.expect(Kind.CLOSE_BRACE, "',' or '}'", AGGREGATE_HINT);
    if (tokens.at(Kind.RELOP)) {
      guards.add(new Condition.Guard(operator(tokens.take().text()), terms.term()));
    }
    if (guards.isEmpty()) {
      throw tokens.unexpected("a comparison", AGGREGATE_HINT);
    }
  }

  private static Builtin operator(String sign) {
    return switch (sign) {
      case "=", "==" -> Builtin.EQUAL;
      case "!=", "<>" -> Builtin.NOT_EQUAL;
      case "<" -> Builtin.LESS;
      case "<=" -> Builtin.LESS_OR_EQUAL;
      case ">" -> Builtin.GREATER;
      case ">=" -> Builtin.GREATER_OR_EQUAL;
      default -> throw new IllegalArgumentException(sign);
    };
  }

  private boolean atAggregate() {
    return tokens.at(Kind.KEYWORD) && NameSpelling.aggregate(tokens.current().text()) != null;
  }

  private boolean atOperator() {
    return switch (tokens.current().kind()) {
      case RELOP, PLUS, MINUS, STAR, SLASH -> true;
      default -> false;
    };
  }
}
