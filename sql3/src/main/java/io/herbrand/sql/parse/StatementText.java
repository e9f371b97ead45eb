package io.herbrand.sql.parse;

import com.google.common.base.Suppliers;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.diagnostic.Passwords;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** The text of a statement, which turns the parser's positions into places for the user. */
public final class StatementText {

  /** No other statement starts with such a word, and has a text in quotes. */
  private static final Pattern LIKE_ATTACH = Pattern.compile("(?i)\\s*(at+a?[ct]|conn)[^']*'");

  private final String text;
  private final String name;
  private final int firstLine;
  private final boolean overFacts;
  private final String schema;

  /**
   * The lines that an error may quote. A statement asks for a place for each CTE and each branch.
   */
  private final Supplier<List<String>> quotable =
      Suppliers.memoize(() -> mayHoldPassword() ? List.of() : text().lines().toList());

  /** A statement for a database. */
  public StatementText(String text, String name, int firstLine) {
    this(text, name, firstLine, false, "public");
  }

  private StatementText(String text, String name, int firstLine, boolean overFacts, String schema) {
    this.text = text;
    this.name = name;
    this.firstLine = firstLine;
    this.overFacts = overFacts;
    this.schema = schema;
  }

  public String text() {
    return text;
  }

  /** The line of the source on which the text starts. */
  public int firstLine() {
    return firstLine;
  }

  /** The schema of the tables that it names without one. */
  public String schema() {
    return schema;
  }

  public StatementText inSchema(String other) {
    return new StatementText(text, name, firstLine, overFacts, other);
  }

  /**
   * Another text in the same place, in the SQL of DLV's front end. There a VARCHAR stands for any
   * term, so a number that meets one stays a number, and each WITH is recursive.
   */
  public StatementText overFacts(String query) {
    return new StatementText(query, name, firstLine, true, schema);
  }

  public boolean isOverFacts() {
    return overFacts;
  }

  /** Whether this is an ATTACH, or may be a misspelled one. No error may then quote it. */
  public boolean mayHoldPassword() {
    if ((text.contains("jdbc:") && (Passwords.areMentionedIn(text) || text.contains("@")))
        || LIKE_ATTACH.matcher(text).lookingAt()) {
      return true;
    }
    return Lexemes.first(text, 1).stream()
        .anyMatch(word -> text.regionMatches(true, word.start(), "ATTACH", 0, 6));
  }

  /** The place of a line and column of the text, both counted from 1. */
  public Location locate(int line, int column) {
    List<String> lines = quotable.get();
    String offending = line <= lines.size() ? lines.get(line - 1) : "";
    return new Location(name, firstLine + line - 1, column, offending);
  }

  /** A node that was not in the text has no position, and gets that of the statement. */
  public Location locate(SqlParserPos position) {
    return position.getLineNum() < 1
        ? start()
        : locate(position.getLineNum(), position.getColumnNum());
  }

  public Location locate(SqlNode node) {
    return locate(node.getParserPosition());
  }

  /** The place of the first character that is not blank. */
  public Location start() {
    int offset = 0;
    while (offset < text.length() - 1 && Character.isWhitespace(text.charAt(offset))) {
      offset++;
    }
    return locateOffset(offset);
  }

  /** The text from the start of one token to the start of a later one, or to the end. */
  String between(Token first, Token next) {
    int end = next.kind == Grammar.EOF ? text.length() : offsetOf(next);
    return text.substring(offsetOf(first), end).strip();
  }

  private int offsetOf(Token token) {
    Matcher lineBreak = Pattern.compile("\r\n?|\n").matcher(text);
    int lineStart = 0;
    for (int line = 1; line < token.beginLine && lineBreak.find(); line++) {
      lineStart = lineBreak.end();
    }
    return lineStart + token.beginColumn - 1;
  }

  /** The place of a character of the text, counted from 0. */
  public Location locateOffset(int offset) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < Math.min(offset, text.length()); i++) {
      if (Lexemes.endsLine(text, i)) {
        line++;
        lineStart = i + 1;
      }
    }
    return locate(line, offset - lineStart + 1);
  }

  public HerbrandException error(SqlNode node, ErrorCode code, String problem) {
    return new HerbrandException(code, problem).at(locate(node));
  }

  /** An error at a character of the text, counted from 0. */
  HerbrandException error(int offset, ErrorCode code, String problem) {
    return new HerbrandException(code, problem).at(locateOffset(offset));
  }

  public HerbrandException notSupported(SqlParserPos position, String feature) {
    return notSupported(feature).at(locate(position));
  }

  public HerbrandException notSupported(SqlNode node, String feature) {
    return notSupported(node.getParserPosition(), feature);
  }

  /** The refusal of a feature, for stages that no longer know positions. */
  public static HerbrandException notSupported(String feature) {
    return new HerbrandException(ErrorCode.NOT_SUPPORTED, feature + " is not supported");
  }

  HerbrandException syntaxError(SqlParserPos position, String problem) {
    return new HerbrandException(ErrorCode.SYNTAX, problem).at(locate(position));
  }

  /** The error inside one of Calcite's, which carries the node's place where no text is at hand. */
  public static RuntimeException placed(HerbrandException error, SqlNode node) {
    SqlParserPos position = node.getParserPosition();
    return new CalciteContextException(
        error.getMessage(),
        error,
        position.getLineNum(),
        position.getColumnNum(),
        position.getEndLineNum(),
        position.getEndColumnNum());
  }
}
