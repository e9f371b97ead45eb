package io.herbrand.spark.program;

import io.herbrand.engine.syntax.Directives;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.Parser;
import io.herbrand.engine.syntax.SourceText;
import io.herbrand.engine.syntax.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The statements of a program that Spark can run. Telling that needs no input, not even its schema.
 *
 * @param statements all but {@code #load} and {@code #dialect}
 */
public record RuleTexts(List<Statement> statements, List<Load> loads) {
  /** A {@code #load}, and the text that its path is relative to. */
  public record Load(Statement.Load statement, SourceText source) {}

  /** Parses texts as one program, and refuses what Spark cannot run. */
  public static RuleTexts read(List<SourceText> sources) {
    Set<String> constantNames = new HashSet<>();
    sources.forEach(source -> constantNames.addAll(Directives.scan(source).constantNames()));
    NamedConstants constants = new NamedConstants(constantNames);
    List<Statement> statements = new ArrayList<>();
    List<Load> loads = new ArrayList<>();
    for (SourceText source : sources) {
      Parser.parse(
          source,
          constants,
          List.of(),
          statement -> {
            if (statement instanceof Statement.Load load) {
              loads.add(new Load(load, source));
            } else if (!(statement instanceof Statement.DatabaseDialect)) {
              statements.add(statement);
            }
          });
    }
    Refusals.check(statements);
    return new RuleTexts(List.copyOf(statements), List.copyOf(loads));
  }
}
