package io.herbrand.sql.parse;

import java.util.Locale;
import java.util.Set;

/**
 * Gives the parser its tokens as DLV's subset of SQL has them, in which {@code end} or {@code
 * order} is a name.
 */
final class DlvKeywords extends GrammarTokenManager {
  private static final Set<String> KEYWORDS =
      Set.of("with", "recursive", "as", "select", "from", "where", "and", "union");

  DlvKeywords(SimpleCharStream input) {
    super(input);
  }

  @Override
  public Token getNextToken() {
    Token token = super.getNextToken();
    String word = token.image.toLowerCase(Locale.ROOT);
    if (word.matches("[a-z_]+") && !KEYWORDS.contains(word)) {
      token.kind = IDENTIFIER;
    }
    return token;
  }
}
