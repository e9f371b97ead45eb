package io.herbrand.engine.syntax;

import io.herbrand.engine.syntax.RuleToken.Kind;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Splits the text of a rule program into tokens. No token spans lines, so only the current line is
 * in memory.
 */
final class Lexer implements AutoCloseable {
  private static final int MAX_NUMBER_LENGTH = 1000;

  private static final int TRANSFER_NAME_LENGTH = "import".length();

  private final Location start;
  private final BufferedReader reader;
  private String line = "";
  private int lineNumber;
  private int position;
  private int tokenStart;
  private int lastHash = -1;

  /** Whether the last token is part of an {@code #import} or an {@code #export}. */
  private boolean inTransfer;

  private Kind lastKind = Kind.END;

  /** Whether this line may hold a password, so that no message may quote from it. */
  private boolean confidential;

  Lexer(ProgramSource source) {
    start = source.start();
    lineNumber = start.line() - 1;
    try {
      reader = source.open();
    } catch (IOException e) {
      throw ProgramSource.unreadable(start.source(), e);
    }
  }

  RuleToken next() {
    while (!skipBlanks()) {
      if (!nextLine()) {
        tokenStart = line.length();
        return token(Kind.END, "");
      }
    }
    tokenStart = position;
    int first = line.codePointAt(position);
    if (isDigit(first)) {
      return number();
    }
    if (first == '"') {
      return string();
    }
    if (first == '#' || first == '_' || Character.isLetter(first)) {
      return word(first);
    }
    return sign(first);
  }

  /** The next keyword, or the end. Lines that cannot hold one are not split into tokens. */
  RuleToken nextKeyword() {
    while (true) {
      while (position > lastHash || !skipBlanks()) {
        if (!nextLine()) {
          return next();
        }
      }
      RuleToken token = next();
      if (token.kind() == Kind.KEYWORD) {
        return token;
      }
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw ProgramSource.unreadable(start.source(), e);
    }
  }

  private boolean nextLine() {
    String read;
    try {
      read = reader.readLine();
    } catch (IOException e) {
      throw ProgramSource.unreadable(start.source(), e);
    }
    if (read == null) {
      position = line.length();
      return false;
    }
    lineNumber++;
    position = 0;
    line = read.startsWith("\uFEFF") ? read.substring(1) : read;
    if (lineNumber == start.line() && start.column() > 1) {
      position = start.column() - 1;
      boolean known = start.text().length() >= position;
      line = (known ? start.text().substring(0, position) : " ".repeat(position)) + line;
    }
    lastHash = line.lastIndexOf('#');
    confidential = inTransfer || (lastHash >= 0 && mayHoldPassword()) || hasBareTransfer();
    return true;
  }

  /** Also if the keyword is misspelled, or stands in a comment. */
  private boolean mayHoldPassword() {
    for (int hash = line.indexOf('#'); hash >= 0; hash = line.indexOf('#', hash + 1)) {
      if (startsTransfer(line, hash)) {
        return true;
      }
    }
    return line.indexOf('"') >= 0 && LoginPattern.ARGUMENTS.matcher(line).find();
  }

  /**
   * Whether the line has {@code import(} or {@code export(} without its {@code #}, and a string.
   */
  private boolean hasBareTransfer() {
    for (int open = line.indexOf('('); open >= 0; open = line.indexOf('(', open + 1)) {
      int end = open;
      while (end > 0 && line.charAt(end - 1) == ' ') {
        end--;
      }
      if (isTransferName(line, end - TRANSFER_NAME_LENGTH)) {
        return line.indexOf('"', open) >= 0;
      }
    }
    return false;
  }

  private static boolean isTransferName(String text, int at) {
    return text.regionMatches(true, at, "import", 0, TRANSFER_NAME_LENGTH)
        || text.regionMatches(true, at, "export", 0, TRANSFER_NAME_LENGTH);
  }

  private static boolean startsTransfer(String text, int at) {
    return text.regionMatches(true, at, "#imp", 0, 4) || text.regionMatches(true, at, "#exp", 0, 4);
  }

  /** Moves to the next token of this line, and says whether there is one. */
  private boolean skipBlanks() {
    while (position < line.length() && isBlank(line.charAt(position))) {
      position++;
    }
    return position < line.length() && line.charAt(position) != '%';
  }

  private RuleToken number() {
    skipDigits();
    if (charAt(position) == '.' && isDigit(charAt(position + 1))) {
      position++;
      skipDigits();
    }
    if (Character.isLetter(charAt(position)) || charAt(position) == '_') {
      throw error("a name cannot begin with a digit", "write it in double quotes");
    }
    if (position - tokenStart > MAX_NUMBER_LENGTH) {
      throw new HerbrandException(
              ErrorCode.LIMIT_EXCEEDED, "a number has more than " + MAX_NUMBER_LENGTH + " digits")
          .at(location());
    }
    return token(Kind.NUMBER, line.substring(tokenStart, position));
  }

  private void skipDigits() {
    while (isDigit(charAt(position))) {
      position++;
    }
  }

  private RuleToken string() {
    StringBuilder content = new StringBuilder();
    for (position++; position < line.length(); position++) {
      char c = line.charAt(position);
      char following = charAt(position + 1);
      if (c == '"') {
        position++;
        return token(Kind.STRING, content.toString());
      }
      if (c == ProgramSource.UNDECODABLE) {
        throw undecodable();
      }
      if (c == '\\' && (following == '"' || following == '\\' || following == 'n')) {
        content.append(following == 'n' ? '\n' : following);
        position++;
      } else {
        content.append(c);
      }
    }
    throw error("this string does not end", "close it with \" on the same line");
  }

  private RuleToken word(int first) {
    position += Character.charCount(first);
    while (position < line.length() && isWordPart(line.codePointAt(position))) {
      position += Character.charCount(line.codePointAt(position));
    }
    String text = line.substring(tokenStart, position);
    if (first == '#') {
      return token(Kind.KEYWORD, text);
    }
    if (first == '_' && text.length() > 1) {
      throw error(
          "a name cannot begin with an underscore",
          "write _ alone for a value that does not matter, or begin a variable with a capital");
    }
    if (first == '_' || Character.isUpperCase(first)) {
      return token(Kind.VARIABLE, text);
    }
    return token(text.equals("not") ? Kind.NOT : Kind.NAME, text);
  }

  private RuleToken sign(int first) {
    return switch (first) {
      case '(' -> take(Kind.OPEN_PAREN, "(");
      case ')' -> take(Kind.CLOSE_PAREN, ")");
      case '[' -> take(Kind.OPEN_BRACKET, "[");
      case ']' -> take(Kind.CLOSE_BRACKET, "]");
      case '{' -> take(Kind.OPEN_BRACE, "{");
      case '}' -> take(Kind.CLOSE_BRACE, "}");
      case ',' -> take(Kind.COMMA, ",");
      case ';' -> take(Kind.SEMICOLON, ";");
      case '|' -> take(Kind.BAR, "|");
      case '?' -> take(Kind.QUESTION_MARK, "?");
      case '+' -> take(Kind.PLUS, "+");
      case '-' -> take(Kind.MINUS, "-");
      case '*' -> take(Kind.STAR, "*");
      case '/' -> take(Kind.SLASH, "/");
      case '~' -> take(Kind.TILDE, "~");
      case '.' -> charAt(position + 1) == '.' ? take(Kind.DOTS, "..") : take(Kind.DOT, ".");
      case ':' -> colon();
      case '<', '>', '=', '!' -> comparison(first);
      case ProgramSource.UNDECODABLE -> throw undecodable();
      default -> throw unexpected(first);
    };
  }

  private RuleToken colon() {
    return switch (charAt(position + 1)) {
      case '-' -> take(Kind.IF, ":-");
      case '~' -> take(Kind.WEAK_IF, ":~");
      default -> take(Kind.COLON, ":");
    };
  }

  private RuleToken comparison(int first) {
    char second = charAt(position + 1);
    boolean twoSigns = second == '=' || (first == '<' && second == '>');
    if (first == '!' && !twoSigns) {
      throw unexpected(first);
    }
    return take(Kind.RELOP, line.substring(position, position + (twoSigns ? 2 : 1)));
  }

  private RuleToken take(Kind kind, String text) {
    position += text.length();
    return token(kind, text);
  }

  private RuleToken token(Kind kind, String text) {
    if (kind == Kind.KEYWORD) {
      inTransfer |= startsTransfer(text, 0);
    } else if (lastKind == Kind.DOT || lastKind == Kind.END) {
      inTransfer |= text.length() == TRANSFER_NAME_LENGTH && isTransferName(text, 0);
    } else if (kind == Kind.DOT && lastKind == Kind.CLOSE_PAREN) {
      inTransfer = false;
    }
    lastKind = kind;
    return new RuleToken(kind, text, location());
  }

  private Location location() {
    return new Location(
        start.source(), Math.max(lineNumber, 1), tokenStart + 1, confidential ? "" : line);
  }

  private char charAt(int index) {
    return index < line.length() ? line.charAt(index) : '\n';
  }

  private HerbrandException unexpected(int character) {
    String hint =
        switch (character) {
          case '\'', '\u2018', '\u201C' -> "write text in plain double quotes: \"like this\"";
          case '!', '\\' -> "negation is written 'not', and inequality '!='";
          case 0 -> "save the file as UTF-8, or as UTF-16 with a byte-order mark";
          default -> "such a character can stand only in a string, or in a comment after %";
        };
    String shown =
        Character.isISOControl(character)
            ? "with code " + character
            : "'" + Character.toString(character) + "'";
    return error(confidential ? "unexpected character" : "unexpected character " + shown, hint);
  }

  private HerbrandException undecodable() {
    tokenStart = position;
    return new HerbrandException(ErrorCode.BAD_ENCODING, "this text is not valid UTF-8 or UTF-16")
        .at(location())
        .withHint("save the file as UTF-8");
  }

  private HerbrandException error(String problem, String hint) {
    return TokenStream.error(problem, location()).withHint(hint);
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || c == '\u00A0';
  }

  static boolean isWordPart(int c) {
    return c == '_'
        || Character.isLetterOrDigit(c)
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.COMBINING_SPACING_MARK;
  }

  /** Apart, so that most runs need not compile it. */
  private static final class LoginPattern {
    static final Pattern ARGUMENTS =
        Pattern.compile("#\\s*\\w+\\s*\\([^,]{1,999},\\s*\"[^\"]*\"\\s*,\\s*\"[^\"]*\"\\s*,");
  }
}
