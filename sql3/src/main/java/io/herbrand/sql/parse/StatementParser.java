package io.herbrand.sql.parse;

import io.herbrand.sql.parse.Lexemes.Lexeme;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlBinaryStringLiteral;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;
import org.apache.calcite.util.SourceStringReader;
import org.apache.calcite.util.Static;

/** Runs the generated parser on one statement, and words its errors. */
public final class StatementParser {
  /** Standard SQL with the liberties that PostgreSQL takes, such as GROUP BY 1 and {@code !=}. */
  public static final SqlConformance CONFORMANCE =
      new SqlDelegatingConformance(SqlConformanceEnum.LENIENT) {
        @Override
        public boolean isHavingAlias() {
          return false;
        }

        @Override
        public boolean allowNiladicConstantWithoutParentheses() {
          return false;
        }

        @Override
        public boolean allowCharLiteralAlias() {
          return false;
        }

        @Override
        public boolean allowExtend() {
          return false;
        }

        @Override
        public boolean shouldConvertRaggedUnionTypesToVarying() {
          return true;
        }
      };

  /** The most characters of a name. */
  public static final int MAX_NAME_LENGTH = 1024;

  /** Some of Calcite's passes over a statement cannot be stopped, so its length bounds them. */
  private static final int MAX_LEXEMES = 10_000_000;

  private static final int MAX_EXPECTED_SHOWN = 6;

  /** The first words of statements that other databases have. */
  private static final Pattern OTHER_STATEMENT =
      Pattern.compile(
          "(MERGE|ALTER|SET|RESET"
              + "|SHOW|DESCRIBE|GRANT|REVOKE|CALL|COMMENT|ANALYZE|VACUUM"
              + "|EXPLAIN (INSERT|UPDATE|DELETE)"
              + "|(CREATE|DROP)( OR REPLACE| LOCAL| GLOBAL)*"
              + " (DATABASE|SEQUENCE|FUNCTION|TYPE|TRIGGER"
              + "|(TEMP|TEMPORARY|MATERIALIZED)( RECURSIVE)? (TABLE|VIEW)))\\b");

  private static final Pattern NUMBER =
      Pattern.compile(
          "\\d++\\.?+\\d*+(?:[eE][-+]?(?:(?<huge>\\d{10,}+)|\\d++))?+(?<junk>[\\p{L}_])?");

  private static final Set<String> WRITES = Set.of("INSERT", "UPDATE", "DELETE");

  /** One of the grammar's start symbols. */
  private interface Start<T> {
    T read(Grammar grammar) throws ParseException;
  }

  private StatementParser() {}

  /** A statement and the number of question marks in it. */
  public record Parsed(Statement statement, int parameterCount) {}

  /** Reads a statement, which may end in a semicolon. */
  public static Parsed parse(StatementText source) {
    List<Lexeme> lexemes = Lexemes.first(source.text(), MAX_LEXEMES + 1);
    if (lexemes.size() > MAX_LEXEMES) {
      throw new HerbrandException(
              ErrorCode.LIMIT_EXCEEDED,
              "the statement has over " + MAX_LEXEMES + " words and signs")
          .withHint("put long lists into a table, load rows with COPY, or split the statement");
    }
    checkOutline(source, lexemes);
    boolean writes = writesAfterWith(source.text(), lexemes);
    Start<Parsed> statement =
        grammar -> new Parsed(grammar.WholeStatement(writes), grammar.parameterCount());
    try {
      return read(source, statement);
    } catch (HerbrandException e) {
      if (source.isOverFacts()) {
        return readWithFewKeywords(source, statement).orElseThrow(() -> e);
      }
      throw e;
    }
  }

  /** Empty unless the statement keeps to DLV's subset, which reserves fewer words than we do. */
  private static Optional<Parsed> readWithFewKeywords(
      StatementText source, Start<Parsed> statement) {
    Start<Parsed> withFewKeywords =
        grammar -> {
          int state = grammar.token_source.curLexState;
          grammar.token_source = new DlvKeywords(grammar.jj_input_stream);
          grammar.token_source.SwitchTo(state);
          return statement.read(grammar);
        };
    try {
      return Optional.of(read(source, withFewKeywords));
    } catch (HerbrandException e) {
      return Optional.empty();
    }
  }

  /** Reads an expression on its own, as the catalog keeps a default. */
  public static SqlNode parseExpression(StatementText source) {
    return read(source, Grammar::SqlExpressionEof);
  }

  /** Whether a write follows a WITH clause. The grammar would have to look too far ahead. */
  private static boolean writesAfterWith(String text, List<Lexeme> lexemes) {
    if (!word(text, lexemes.get(0)).equals("WITH")) {
      return false;
    }
    int depth = 0;
    for (int i = 1; i + 1 < lexemes.size(); i++) {
      String word = word(text, lexemes.get(i));
      if (word.equals("(")) {
        depth++;
      } else if (word.equals(")")) {
        depth--;
      } else if (depth == 0 && word.equals("SELECT")) {
        return false;
      } else if (depth == 0 && WRITES.contains(word)) {
        // The name of a CTE can be one of these words.
        String next = word(text, lexemes.get(i + 1));
        if (!next.equals("AS") && !next.equals("(")) {
          return true;
        }
      }
    }
    return false;
  }

  private static String word(String text, Lexeme lexeme) {
    return lexeme.in(text).toUpperCase(Locale.ROOT);
  }

  private static <T> T read(StatementText source, Start<T> start) {
    String text = Lexemes.withoutComments(source.text());
    Grammar grammar =
        (Grammar) Grammar.FACTORY.getParser(new SourceStringReader(JdbcEscapes.unwrap(text)));
    grammar.source = source;
    grammar.setTabSize(1);
    grammar.setUnquotedCasing(Casing.TO_LOWER);
    grammar.setQuotedCasing(Casing.UNCHANGED);
    grammar.setIdentifierMaxLength(MAX_NAME_LENGTH);
    grammar.setConformance(CONFORMANCE);
    grammar.switchTo(SqlAbstractParserImpl.LexicalState.DQID);
    try {
      return start.read(grammar);
    } catch (ParseException e) {
      throw unexpectedToken(grammar, e, source);
    } catch (TokenMgrError e) {
      SimpleCharStream input = grammar.jj_input_stream;
      throw new HerbrandException(ErrorCode.SYNTAX, "syntax error: this character starts no token")
          .at(source.locate(input.getBeginLine(), input.getBeginColumn()));
    } catch (CalciteContextException e) {
      String problem = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      SqlParserPos position = new SqlParserPos(e.getPosLine(), e.getPosColumn());
      throw problem.equals(Static.RESOURCE.illegalNonQueryExpression().str())
          ? source
              .syntaxError(position, "syntax error: no statement or query starts like this")
              .withHint("a query starts with SELECT, WITH, VALUES or TABLE")
          : source.syntaxError(
              position, "syntax error" + (source.mayHoldPassword() ? "" : ": " + problem));
    }
  }

  /** The text of a string literal in any of its spellings. */
  public static String stringValue(SqlNode literal) {
    SqlLiteral whole = SqlLiteral.unchain(literal);
    if (whole instanceof SqlBinaryStringLiteral) {
      throw new HerbrandException(ErrorCode.SYNTAX, "a binary string stands where a text is needed")
          .withHint("write the text in single quotes, with no X in front");
    }
    return whole.getValueAs(String.class);
  }

  /** Finds the faults that the grammar would report in a confusing place, or as bad syntax. */
  private static void checkOutline(StatementText source, List<Lexeme> lexemes) {
    if (lexemes.stream().allMatch(lexeme -> lexeme.kind() == Lexemes.Kind.SEMICOLON)) {
      throw new HerbrandException(ErrorCode.SYNTAX, "the statement is empty");
    }
    boolean ended = false;
    for (int i = 0; i < lexemes.size(); i++) {
      Polling.atStep(i);
      Lexeme lexeme = lexemes.get(i);
      if (lexeme.kind() == Lexemes.Kind.UNCLOSED) {
        throw source.error(
            lexeme.start(), ErrorCode.SYNTAX, "this quote or comment is never closed");
      }
      if (ended && lexeme.kind() != Lexemes.Kind.SEMICOLON) {
        throw source
            .error(lexeme.start(), ErrorCode.SYNTAX, "a second statement follows the first")
            .withHint("send the statements one at a time");
      }
      ended = lexeme.kind() == Lexemes.Kind.SEMICOLON;
      checkNumber(source, lexeme.start());
    }
    Stream<String> opening = lexemes.stream().limit(6).map(lexeme -> word(source.text(), lexeme));
    Matcher other = OTHER_STATEMENT.matcher(opening.collect(Collectors.joining(" ")));
    if (other.lookingAt()) {
      if (other.group().contains("TEMP")) {
        // Tools try this to learn what works, and a pool drops a connection that reports 0A000.
        throw source
            .error(
                lexemes.get(0).start(),
                ErrorCode.INVALID_STATEMENT,
                other.group() + " is not supported")
            .withHint("use WITH, or a table or view that you drop afterwards");
      }
      throw StatementText.notSupported(other.group())
          .at(source.locateOffset(lexemes.get(0).start()))
          .withHint(
              "the statements are SELECT, EXPLAIN, INSERT, UPDATE, DELETE, TRUNCATE, COPY,"
                  + " BEGIN, COMMIT, ROLLBACK, SAVEPOINT, RELEASE, CHECKPOINT, BACKUP, ATTACH,"
                  + " DETACH, and CREATE or DROP of a TABLE, VIEW, INDEX, SCHEMA or PROGRAM");
    }
  }

  /** The grammar would read {@code 0x10} and {@code 1_000} as a number with an alias. */
  private static void checkNumber(StatementText source, int start) {
    String text = source.text();
    if (!Character.isDigit(text.charAt(start))) {
      return;
    }
    Matcher number = NUMBER.matcher(text).region(start, text.length());
    if (number.lookingAt() && number.group("junk") != null) {
      throw source
          .error(start, ErrorCode.SYNTAX, "syntax error: a name follows a number without a blank")
          .withHint("write numbers in decimal digits, with no 0x and no underscore");
    }
    if (number.lookingAt() && number.group("huge") != null) {
      throw source.error(start, ErrorCode.OUT_OF_RANGE, "this number's exponent is out of range");
    }
  }

  private static HerbrandException unexpectedToken(
      Grammar grammar, ParseException failure, StatementText source) {
    // The parser stops where it began to look ahead. The culprit is the last token that it read.
    Token previous = grammar.token;
    Token culprit = grammar.token;
    while (culprit.next != null && (culprit == grammar.token || culprit.kind != Grammar.EOF)) {
      previous = culprit;
      culprit = culprit.next;
    }
    SqlParserPos place = new SqlParserPos(culprit.beginLine, culprit.beginColumn);
    String problem = " at " + (culprit.kind == Grammar.DOLLAR_QUOTED ? "$$" : culprit.image);
    if (culprit.kind == Grammar.EOF) {
      place = new SqlParserPos(previous.endLine, previous.endColumn + 1);
      problem = ": the statement ends too early";
    } else if (source.mayHoldPassword()) {
      return source
          .syntaxError(place, "syntax error")
          .withHint(
              "write it as ATTACH 'jdbc:...' AS shop (USER 'me', PASSWORD_ENV 'SHOP_PASSWORD')");
    }
    HerbrandException error = source.syntaxError(place, "syntax error" + problem);
    Set<String> expected = previous == grammar.token ? expectedTokens(failure) : Set.of();
    if (!expected.isEmpty() && expected.size() <= MAX_EXPECTED_SHOWN) {
      return error.withHint("expected " + String.join(" or ", expected));
    }
    String word = culprit.image.toUpperCase(Locale.ROOT);
    SqlAbstractParserImpl.Metadata keywords = grammar.getMetadata();
    if (word.matches("[A-Z_]+")
        && keywords.isKeyword(word)
        && !keywords.isNonReservedKeyword(word)) {
      return error.withHint(
          "something is missing or too much before this keyword; as a name, write it \""
              + word.toLowerCase(Locale.ROOT)
              + "\"");
    }
    return error.withHint("look for a missing or extra comma, parenthesis or keyword before this");
  }

  private static Set<String> expectedTokens(ParseException failure) {
    Set<String> expected = new TreeSet<>();
    if (failure.expectedTokenSequences != null) {
      for (int[] sequence : failure.expectedTokenSequences) {
        String image = failure.tokenImage[sequence[0]];
        if (image.startsWith("\"")) {
          expected.add(image.substring(1, image.length() - 1));
        } else if (sequence[0] == Grammar.EOF) {
          expected.add("the end");
        } else {
          expected.add(sequence[0] == Grammar.DOLLAR_QUOTED ? "$$" : "a name or literal");
        }
      }
    }
    return expected;
  }
}
