package io.herbrand.benchmarks.logictest;

import java.util.ArrayList;
import java.util.List;

/**
 * One statement or query of a sqllogictest file.
 *
 * @param header the words of its first line: {@code statement ok}, {@code statement error}, or
 *     {@code query}, a letter for each column and how to sort
 * @param expected the lines of a query's answer
 */
record LogicTestStep(int line, List<String> header, String sql, List<String> expected) {
  /** The files mark what only some systems run. We take the part of the one that we follow. */
  private static final String DIALECT = "postgresql";

  boolean isQuery() {
    return header.get(0).equals("query");
  }

  /** The steps of a file that are meant for our language. */
  static List<LogicTestStep> parse(List<String> lines) {
    List<LogicTestStep> steps = new ArrayList<>();
    boolean wanted = true;
    int next = 0;
    while (next < lines.size()) {
      List<String> words = List.of(lines.get(next++).strip().split(" "));
      String command = words.get(0);
      if (command.equals("skipif") || command.equals("onlyif")) {
        wanted &= words.get(1).equals(DIALECT) == command.equals("onlyif");
      } else if (command.equals("halt")) {
        if (wanted) {
          break;
        }
        wanted = true;
      } else if (command.equals("statement") || command.equals("query")) {
        int first = next;
        while (next < lines.size() && !lines.get(next).isBlank()) {
          next++;
        }
        if (wanted) {
          steps.add(of(first, words, lines.subList(first, next)));
        }
        wanted = true;
      }
    }
    return steps;
  }

  private static LogicTestStep of(int line, List<String> header, List<String> body) {
    int rule = body.contains("----") ? body.indexOf("----") : body.size();
    List<String> expected = body.subList(Math.min(rule + 1, body.size()), body.size());
    return new LogicTestStep(line, header, String.join("\n", body.subList(0, rule)), expected);
  }
}
