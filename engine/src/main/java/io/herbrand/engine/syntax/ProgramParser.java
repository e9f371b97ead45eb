package io.herbrand.engine.syntax;

import io.herbrand.engine.syntax.RuleToken.Kind;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.external.ExternalRows.LoadOption;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Parses a rule program, and hands out its statements one by one without keeping them.
 *
 * <pre>
 * statement = head [":-" [literals]] "." | ":-" [literals] "."
 *           | ":~" [literals] "." ["[" [term] [":" [term]] "]"] | literals "?" | directive "."
 * head      = atom {("v" | "|" | ";") atom}
 * </pre>
 */
public final class ProgramParser {
  /** Later stages walk terms by recursion, which this keeps well within a thread's stack. */
  public static final int MAX_NESTING = 250;

  private static final String WEAK_HINT = "a weak constraint is written :~ body. [Weight:Level]";
  private static final String LOAD_HINT = "write it as #load(\"edge.csv\", edge).";
  private static final String COLUMNS_HINT = "write it as #columns edge(source, target).";

  private final TokenStream tokens;
  private final NamedConstants constants;
  private final TermParser terms;
  private final ConditionParser conditions;

  private final boolean withSchemas;

  private ProgramParser(
      Lexer lexer, NamedConstants constants, List<? extends Callee> plugins, boolean withSchemas) {
    this.withSchemas = withSchemas;
    this.constants = constants;
    tokens = new TokenStream(lexer);
    terms = new TermParser(tokens, constants);
    conditions = new ConditionParser(tokens, terms, plugins);
  }

  /**
   * A quick first pass for what must be known before the first fact is stored. It announces the
   * names of the text's {@code #const}s, and gives the dialect that the text begins in, which
   * {@code #load} decides.
   */
  public static Dialect scan(ProgramSource source, NamedConstants constants) {
    Dialect dialect = Dialect.CLASSIC;
    try (Lexer lexer = new Lexer(source)) {
      for (RuleToken word = lexer.nextKeyword();
          word.kind() != Kind.END;
          word = lexer.nextKeyword()) {
        if (word.text().equals("#load")) {
          dialect = Dialect.DATABASE;
        } else if (word.text().equals("#const")) {
          constants.announce(lexer.next().text());
        }
      }
    }
    return dialect;
  }

  /** Passes each statement to {@code statements}, but a {@code #const} to {@code constants}. */
  public static void parse(
      ProgramSource source,
      NamedConstants constants,
      List<? extends Callee> plugins,
      Consumer<ProgramStatement> statements) {
    try (Lexer lexer = new Lexer(source)) {
      new ProgramParser(lexer, constants, plugins, false).read(statements);
    }
  }

  /** For a program in a database, whose bodies can read {@code schema.name(...)}. */
  public static void parseWithSchemas(
      ProgramSource source, NamedConstants constants, Consumer<ProgramStatement> statements) {
    try (Lexer lexer = new Lexer(source)) {
      new ProgramParser(lexer, constants, List.of(), true).read(statements);
    }
  }

  /** Reads a text of literals, each closed by a full stop, and no rules. */
  public static List<Condition> parseLiterals(
      ProgramSource source, NamedConstants constants, String hint) {
    try (Lexer lexer = new Lexer(source)) {
      TokenStream tokens = new TokenStream(lexer);
      ConditionParser conditions =
          new ConditionParser(tokens, new TermParser(tokens, constants), List.of());
      List<Condition> literals = new ArrayList<>();
      while (!tokens.at(Kind.END)) {
        if (tokens.at(Kind.IF) || tokens.at(Kind.WEAK_IF) || tokens.at(Kind.KEYWORD)) {
          throw tokens.unexpected("an atom", hint);
        }
        literals.add(conditions.literal());
        tokens.expect(Kind.DOT, "'.'", hint);
      }
      return literals;
    }
  }

  private void read(Consumer<ProgramStatement> statements) {
    while (!tokens.at(Kind.END)) {
      if (tokens.accept(Kind.KEYWORD, "#const")) {
        constant();
      } else {
        ProgramStatement statement = statement();
        terms.checkBestValues(statement);
        statements.accept(statement);
      }
    }
  }

  private ProgramStatement statement() {
    RuleToken first = tokens.current();
    Location location = first.location();
    if (tokens.accept(Kind.IF)) {
      return new ProgramStatement.Implication(List.of(), body(), location);
    }
    if (tokens.accept(Kind.WEAK_IF)) {
      return weakConstraint(location);
    }
    if (tokens.at(Kind.OPEN_BRACKET)) {
      throw tokens.unexpected("a rule", WEAK_HINT);
    }
    if (!tokens.at(Kind.KEYWORD)) {
      return ruleOrQuery(location);
    }
    return switch (first.text()) {
      case "#maxint" -> maxInt(tokens.take());
      case "#load" -> load(tokens.take());
      case "#dialect" -> dialect(tokens.take());
      case "#columns" -> columns(tokens.take());
      case "#import", "#export" -> new TransferParser(tokens).parse();
      default -> ruleOrQuery(location);
    };
  }

  private ProgramStatement ruleOrQuery(Location location) {
    Condition first = conditions.literal();
    if (tokens.at(Kind.COMMA) || tokens.at(Kind.QUESTION_MARK)) {
      return query(first, location);
    }
    if (!(first instanceof Condition.Atom atom)) {
      throw TokenStream.error("the head of a rule must be an atom", location)
          .withHint("'not', comparisons, built-ins and aggregates belong in the body, after :-");
    }
    List<Condition.Atom> head = new ArrayList<>();
    head.add(atom);
    while (tokens.accept(Kind.BAR)
        || tokens.accept(Kind.SEMICOLON)
        || tokens.accept(Kind.NAME, "v")) {
      head.add(conditions.atom());
    }
    if (!tokens.accept(Kind.IF)) {
      tokens.expect(Kind.DOT, "'.' or ':-'", "every fact and rule ends with a full stop");
      return new ProgramStatement.Implication(head, List.of(), location);
    }
    return new ProgramStatement.Implication(head, body(), location);
  }

  private ProgramStatement query(Condition first, Location location) {
    List<Condition> body = new ArrayList<>();
    body.add(first);
    if (tokens.accept(Kind.COMMA)) {
      body.addAll(conditions.conjunction());
    }
    tokens.expect(
        Kind.QUESTION_MARK,
        "'?'",
        "a query ends with '?'; each fact ends with '.', and 'v' separates the atoms of a head");
    return new ProgramStatement.Question(body, location);
  }

  private List<Condition> body() {
    List<Condition> body = List.of();
    if (!tokens.at(Kind.DOT)) {
      body = withSchemas ? conditions.conjunctionWithSchemas() : conditions.conjunction();
    }
    tokens.expect(
        Kind.DOT, "',' or '.'", "separate conditions by commas, and end the rule with a full stop");
    return body;
  }

  private ProgramStatement weakConstraint(Location location) {
    List<Condition> body = body();
    WrittenTerm weight = null;
    WrittenTerm level = null;
    if (tokens.accept(Kind.OPEN_BRACKET)) {
      if (!TokenStream.isColon(tokens.current())) {
        weight = terms.term();
      }
      if (tokens.acceptColon() && !tokens.at(Kind.CLOSE_BRACKET)) {
        level = terms.term();
      }
      tokens.expect(Kind.CLOSE_BRACKET, "']'", WEAK_HINT);
    }
    return new ProgramStatement.Weak(body, weight, level, location);
  }

  private void constant() {
    String hint = "write it as #const rate = 5.";
    RuleToken name = tokens.expect(Kind.NAME, "a name in lower case", hint);
    tokens.expectExactly(Kind.RELOP, "=", hint);
    constants.define(name.text(), terms.constant(), name.location());
    tokens.expect(Kind.DOT, "'.'", hint);
  }

  private ProgramStatement maxInt(RuleToken keyword) {
    String hint = "write it as #maxint = 100.";
    tokens.expectExactly(Kind.RELOP, "=", hint);
    WrittenTerm limit = terms.term();
    if (limit instanceof WrittenTerm.Constant numeral
        && numeral.value() instanceof Value.Int whole
        && whole.value() >= 0) {
      tokens.expect(Kind.DOT, "'.'", hint);
      return new ProgramStatement.MaxInt(whole.value(), keyword.location());
    }
    throw TokenStream.error("#maxint must be an integer from 0 to 2^63-1", limit.location())
        .withHint(hint);
  }

  private ProgramStatement load(RuleToken keyword) {
    tokens.expect(Kind.OPEN_PAREN, "'('", LOAD_HINT);
    String path = tokens.expect(Kind.STRING, "a file's name in quotes", LOAD_HINT).text();
    tokens.expect(Kind.COMMA, "','", LOAD_HINT);
    String predicate = conditions.predicate();
    List<LoadOption> options = new ArrayList<>();
    while (tokens.accept(Kind.COMMA)) {
      options.add(loadOption());
    }
    tokens.expect(Kind.CLOSE_PAREN, "')'", LOAD_HINT);
    tokens.expect(Kind.DOT, "'.'", LOAD_HINT);
    return new ProgramStatement.Load(path, predicate, List.copyOf(options), keyword.location());
  }

  private LoadOption loadOption() {
    String hint = "write it as #load(\"edge.csv\", edge, delimiter: \";\", header: true).";
    if (!tokens.current().isWord()) {
      throw tokens.unexpected("an option's name", hint);
    }
    RuleToken name = tokens.take();
    tokens.expect(Kind.COLON, "':'", hint);
    if (!tokens.current().isWord() && !tokens.at(Kind.STRING) && !tokens.at(Kind.NUMBER)) {
      throw tokens.unexpected("the option's value", hint);
    }
    return new LoadOption(name.text(), tokens.take().text(), name.location());
  }

  private ProgramStatement dialect(RuleToken keyword) {
    String hint = "write it as #dialect database.";
    tokens.expectExactly(Kind.NAME, "database", hint);
    tokens.expect(Kind.DOT, "'.'", hint);
    return new ProgramStatement.DatabaseDialect(keyword.location());
  }

  private ProgramStatement columns(RuleToken keyword) {
    String predicate = conditions.predicate();
    tokens.expect(Kind.OPEN_PAREN, "'('", COLUMNS_HINT);
    Set<String> names = new LinkedHashSet<>();
    do {
      if (!tokens.current().isWord() && !tokens.at(Kind.STRING)) {
        throw tokens.unexpected("a column's name", COLUMNS_HINT);
      }
      RuleToken name = tokens.take();
      boolean quoted = name.kind() == Kind.STRING;
      if (!names.add(quoted ? name.text() : name.text().toLowerCase(Locale.ROOT))) {
        throw TokenStream.error("the column " + name.text() + " is named twice", name.location())
            .withHint("give each column a name of its own");
      }
    } while (tokens.accept(Kind.COMMA));
    tokens.expect(Kind.CLOSE_PAREN, "',' or ')'", COLUMNS_HINT);
    tokens.expect(Kind.DOT, "'.'", COLUMNS_HINT);
    return new ProgramStatement.Columns(predicate, List.copyOf(names), keyword.location());
  }
}
