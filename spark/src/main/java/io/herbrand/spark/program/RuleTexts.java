package io.herbrand.spark.program;

import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.ProgramParser;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.engine.syntax.ProgramStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The statements of a program that Spark can run. Telling that needs no input, not even its schema.
 *
 * @param statements all but {@code #load}
 * @param readByRules the names of the predicates that occur in a body
 */
public record RuleTexts(
    List<ProgramStatement> statements, List<Load> loads, Set<String> readByRules) {
  /** A {@code #load}, and the text that its path is relative to. */
  public record Load(ProgramStatement.Load statement, ProgramSource source) {}

  /** Parses texts as one program, and refuses what Spark cannot run. */
  public static RuleTexts read(List<ProgramSource> sources) {
    NamedConstants constants = new NamedConstants();
    sources.forEach(source -> ProgramParser.scan(source, constants));
    List<ProgramStatement> statements = new ArrayList<>();
    List<Load> loads = new ArrayList<>();
    for (ProgramSource source : sources) {
      ProgramParser.parse(
          source,
          constants,
          List.of(),
          statement -> {
            if (statement instanceof ProgramStatement.Load load) {
              loads.add(new Load(load, source));
            } else {
              statements.add(statement);
            }
          });
    }
    Set<String> read = ClusterRefusals.check(statements);
    return new RuleTexts(List.copyOf(statements), List.copyOf(loads), read);
  }
}
