package io.herbrand.sql.parse;

import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;

/** Tells which words the SQL grammar reserves. */
public final class Keywords {
  private static final SqlAbstractParserImpl.Metadata GRAMMAR =
      new Grammar(new StringReader("")).getMetadata();

  private Keywords() {}

  /** Whether the word is a name only in double quotes. */
  public static boolean isReserved(String word) {
    return GRAMMAR.isReservedWord(word.toUpperCase(Locale.ROOT));
  }

  /** The reserved words that SQL-92 does not have, in upper case and in order. */
  public static List<String> beyondStandard() {
    return GRAMMAR.getTokens().stream()
        .filter(word -> word.matches("[A-Z_]+") && isReserved(word))
        .filter(word -> !GRAMMAR.isSql92ReservedWord(word))
        .sorted()
        .toList();
  }
}
