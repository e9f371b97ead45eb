package io.herbrand.engine.syntax;

import io.herbrand.storage.diagnostic.Location;

/**
 * A word or a sign of a rule program, as the lexer hands it to the parsers.
 *
 * @param text as it was written, but a string's is its content
 */
record RuleToken(Kind kind, String text, Location location) {
  enum Kind {
    /** A word that does not begin with a capital. */
    NAME,
    VARIABLE,
    NUMBER,
    STRING,
    /** A word that begins with {@code #}. */
    KEYWORD,
    NOT,
    /** A comparison. */
    RELOP,
    PLUS,
    MINUS,
    STAR,
    SLASH,
    TILDE,
    IF,
    WEAK_IF,
    COLON,
    COMMA,
    SEMICOLON,
    BAR,
    DOT,
    DOTS,
    QUESTION_MARK,
    OPEN_PAREN,
    CLOSE_PAREN,
    OPEN_BRACKET,
    CLOSE_BRACKET,
    OPEN_BRACE,
    CLOSE_BRACE,
    END
  }

  boolean is(Kind expectedKind, String expectedText) {
    return kind == expectedKind && text.equals(expectedText);
  }

  /** Whether it can name a predicate or a column. Unlike constants, those may have capitals. */
  boolean isWord() {
    return kind == Kind.NAME || (kind == Kind.VARIABLE && !text.equals("_"));
  }

  /** The token as a message names it. */
  String describe() {
    if (kind == Kind.END) {
      return "the end of the text";
    }
    return kind == Kind.STRING ? "a string" : "'" + text + "'";
  }
}
