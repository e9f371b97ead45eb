package io.herbrand.engine.syntax;

import io.herbrand.engine.syntax.RuleToken.Kind;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.external.SourceAccount;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses {@code #import} and {@code #export}. No error names a token, which may be a password. */
final class TransferParser {
  private static final String IMPORT_HINT =
      "write it as #import(shop, \"user\", \"password\", \"SELECT a, b FROM t\", p, type: U_INT, Q_CONST).";
  private static final String EXPORT_HINT =
      "write it as #export(shop, \"user\", \"password\", p, t, \"REPLACE where a > 0\").";
  private static final String EVERY_ROW = "1 = 1";
  private static final Pattern REPLACE =
      Pattern.compile("(?is)\\s*REPLACE(?:\\s+WHERE\\b\\s*(\\S.*))?\\s*");

  private final TokenStream tokens;
  private final RuleToken keyword;
  private final boolean imports;

  /** Takes the keyword at which the tokens stand. */
  TransferParser(TokenStream tokens) {
    this.tokens = tokens;
    keyword = tokens.take();
    imports = keyword.text().equals("#import");
  }

  ProgramStatement parse() {
    expect(Kind.OPEN_PAREN, "'('");
    String source = name("a data source's name, or a URL in quotes");
    String user = nextString("a user's name in quotes");
    SourceAccount account = new SourceAccount(source, user, nextString("a password in quotes"));
    ProgramStatement statement = imports ? restOfImport(account) : restOfExport(account);
    expect(Kind.CLOSE_PAREN, "')'");
    expect(Kind.DOT, "'.'");
    return statement;
  }

  private ProgramStatement restOfImport(SourceAccount account) {
    String query = nextString("a query in quotes");
    String predicate = nextPredicate();
    List<ImportType> types = new ArrayList<>();
    if (tokens.accept(Kind.COMMA)) {
      if (!tokens.accept(Kind.NAME, "type")) {
        throw expected("'type:'");
      }
      expect(Kind.COLON, "':'");
      do {
        types.add(type());
      } while (tokens.accept(Kind.COMMA));
    }
    return new ProgramStatement.Import(
        account, query, predicate, List.copyOf(types), keyword.location());
  }

  private ImportType type() {
    for (ImportType type : ImportType.values()) {
      if (tokens.accept(Kind.VARIABLE, type.name())) {
        return type;
      }
    }
    throw expected("U_INT, UT_INT, UR_INT, CONST or Q_CONST");
  }

  private ProgramStatement restOfExport(SourceAccount account) {
    String predicate = nextPredicate();
    expect(Kind.COMMA, "','");
    String table = name("a table's name");
    while (tokens.at(Kind.DOT) && tokens.following().isWord()) {
      table += tokens.take().text() + tokens.take().text();
    }
    String replaced = null;
    if (tokens.accept(Kind.COMMA)) {
      Matcher replace = REPLACE.matcher(tokens.current().text());
      if (!tokens.at(Kind.STRING) || !replace.matches()) {
        throw expected("\"REPLACE\" or \"REPLACE where\" with a condition");
      }
      tokens.take();
      replaced = Objects.requireNonNullElse(replace.group(1), EVERY_ROW);
    }
    return new ProgramStatement.Export(account, predicate, table, replaced, keyword.location());
  }

  private String nextPredicate() {
    expect(Kind.COMMA, "','");
    boolean negated = tokens.accept(Kind.MINUS) || tokens.accept(Kind.TILDE);
    if (!tokens.current().isWord()) {
      throw expected("a predicate");
    }
    return (negated ? "-" : "") + tokens.take().text();
  }

  private String name(String what) {
    return tokens.current().isWord() ? tokens.take().text() : expect(Kind.STRING, what);
  }

  private String nextString(String what) {
    expect(Kind.COMMA, "','");
    return expect(Kind.STRING, what);
  }

  private String expect(Kind kind, String what) {
    if (!tokens.at(kind)) {
      throw expected(what);
    }
    return tokens.take().text();
  }

  private HerbrandException expected(String what) {
    return TokenStream.error(
            "expected " + what + " in " + keyword.text(), tokens.current().location())
        .withHint(imports ? IMPORT_HINT : EXPORT_HINT);
  }
}
