package io.herbrand.engine.syntax;

import io.herbrand.engine.syntax.RuleToken.Kind;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** The parsers' place in a text, with one token of lookahead beyond the current one. */
final class TokenStream {
  private final Lexer lexer;
  private RuleToken current;
  private @Nullable RuleToken following;

  TokenStream(Lexer lexer) {
    this.lexer = lexer;
    current = lexer.next();
  }

  RuleToken current() {
    return current;
  }

  RuleToken following() {
    if (following == null) {
      following = lexer.next();
    }
    return following;
  }

  boolean at(Kind kind) {
    return current.kind() == kind;
  }

  RuleToken take() {
    RuleToken taken = current;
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

  RuleToken expect(Kind kind, String expected, String hint) {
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
      current = new RuleToken(sign, current.text().substring(1), current.location());
    }
    return true;
  }

  static boolean isColon(RuleToken token) {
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
