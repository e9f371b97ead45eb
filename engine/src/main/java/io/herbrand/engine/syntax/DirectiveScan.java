package io.herbrand.engine.syntax;

import io.herbrand.engine.syntax.Token.Kind;
import java.util.HashSet;
import java.util.Set;

/**
 * The directives of a text that must be known before its first fact is stored, found by a quick
 * first pass.
 *
 * @param loadsData whether it has a {@code #load}
 * @param constantNames the names that it defines by {@code #const}
 */
public record DirectiveScan(boolean loadsData, Set<String> constantNames) {
  public static DirectiveScan scan(ProgramSource source) {
    boolean loadsData = false;
    Set<String> constantNames = new HashSet<>();
    try (Lexer lexer = new Lexer(source)) {
      for (Token word = lexer.nextKeyword(); word.kind() != Kind.END; word = lexer.nextKeyword()) {
        loadsData |= word.text().equals("#load");
        if (word.text().equals("#const")) {
          constantNames.add(lexer.next().text());
        }
      }
    }
    return new DirectiveScan(loadsData, constantNames);
  }
}
