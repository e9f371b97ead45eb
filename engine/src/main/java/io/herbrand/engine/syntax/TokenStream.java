package io.herbrand.engine.syntax;

import io.herbrand.engine.syntax.Token.Kind;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** The parsers' place in a text, with one token of lookahead beyond the current one. */
final class TokenStream {
  private final Lexer lexer;
  private Token current;
  private @Nullable Token following;

  TokenStream(Lexer lexer) {
    this.lexer = lexer;
    current = lexer.next();
  }

  Token current() {
    return current;
  }

  Token following() {
    if (following == null) {
      following = lexer.next();
    }
    return following;
  }

  boolean at(Kind kind) {
    return current.kind() == kind;
  }

  Token take() {
    Token taken = current;
    current = following != null ? following : lexer.next();
    following = null;
    return taken;
  }

  boolean accept(Kind kind) {
    if (!at(kind)) {
      return false;
    }
    take();
    return true;
  }

  boolean accept(Kind kind, String text) {
    return current.is(kind, text) && accept(kind);
  }

  Token expect(Kind kind, String expected, String hint) {
    if (!at(kind)) {
      throw unexpected(expected, hint);
    }
    return take();
  }

  void expectExactly(Kind kind, String text, String hint) {
    if (!accept(kind, text)) {
      throw unexpected("'" + text + "'", hint);
    }
  }

  /** Takes a colon, also one that ran together with a sign, as in <code>{X:-p(X)}</code>. */
  boolean acceptColon() {
    if (!isColon(current)) {
      return false;
    }
    if (at(Kind.COLON)) {
      take();
    } else {
      Kind sign = at(Kind.IF) ? Kind.MINUS : Kind.TILDE;
      current = new Token(sign, current.text().substring(1), current.location());
    }
    return true;
  }

  static boolean isColon(Token token) {
    return token.kind() == Kind.COLON || token.kind() == Kind.IF || token.kind() == Kind.WEAK_IF;
  }

  HerbrandException unexpected(String expected, String hint) {
    return error("expected " + expected + " but found " + current.describe(), current.location())
        .withHint(hint);
  }

  static HerbrandException error(String problem, Location location) {
    return new HerbrandException(ErrorCode.SYNTAX, problem).at(location);
  }
}
