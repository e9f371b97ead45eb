package io.herbrand.engine.reason;

import io.herbrand.engine.reason.Sample.Aggregate;
import io.herbrand.engine.reason.Sample.Condition;
import io.herbrand.engine.reason.Sample.Statement;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The answer sets of a sample according to clingo, which must be on the path. */
final class Clingo {
  private static final int MAX_MODELS = 2000;

  private final StringBuilder text = new StringBuilder();
  private int names;

  private Clingo() {}

  /** Each answer set with its cost at the levels 1 and 2. Empty if there are too many. */
  static Optional<Map<Set<String>, List<Long>>> answerSets(Sample sample) throws IOException {
    Clingo translation = new Clingo();
    // The padding makes clingo print both levels.
    translation.text.append("aux_dom(0..2). #minimize{1@1,pad; 1@2,pad}.\n");
    sample.statements.forEach(translation::add);
    translation.add(sample.query);
    Process process =
        new ProcessBuilder(
                "clingo",
                "--no-gamma",
                "--opt-mode=enum,9999,9999",
                "--warn=none",
                "--verbose=0",
                "--models=" + MAX_MODELS)
            .redirectErrorStream(true)
            .start();
    try (OutputStream input = process.getOutputStream()) {
      input.write(translation.text.toString().getBytes(StandardCharsets.UTF_8));
    }
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    if (!lines.get(lines.size() - 1).matches("(UN)?SATISFIABLE|OPTIMUM FOUND")) {
      throw new IOException(String.join("\n", lines) + "\n" + translation.text);
    }
    Map<Set<String>, List<Long>> found = new HashMap<>();
    for (int i = 0; i + 1 < lines.size(); i += 2) {
      Set<String> atoms = new TreeSet<>(List.of(lines.get(i).split(" ")));
      atoms.removeIf(atom -> atom.startsWith("aux_"));
      String[] cost = lines.get(i + 1).split(" ");
      found.put(atoms, List.of(Long.parseLong(cost[2]) - 1, Long.parseLong(cost[1]) - 1));
    }
    return lines.size() < 2 * MAX_MODELS ? Optional.of(found) : Optional.empty();
  }

  private void add(Statement statement) {
    List<String> body = new ArrayList<>(List.of("#true"));
    for (Condition condition : statement.body()) {
      body.add(
          condition instanceof Aggregate aggregate
              ? translate(aggregate, statement.variables())
              : condition.toString());
    }
    String conjunction = String.join("; ", body);
    if (statement.isWeak()) {
      List<String> tuple =
          new ArrayList<>(List.of(statement.weight() + "@" + statement.level(), "" + names++));
      tuple.addAll(statement.variables());
      text.append(":~ " + conjunction + ". [" + String.join(",", tuple) + "]\n");
    } else {
      text.append(Sample.join(statement.head(), " | ") + " :- " + conjunction + ".\n");
    }
  }

  /** For clingo, MIN and MAX of nothing are infinite. For us they make the aggregate false. */
  private String translate(Aggregate aggregate, List<String> globals) {
    List<String> arguments = new ArrayList<>(globals);
    List<String> body = new ArrayList<>(List.of(aggregate.positive()));
    globals.forEach(variable -> body.add("aux_dom(" + variable + ")"));
    if (aggregate.function().startsWith("#m")) {
      body.add("#count" + aggregate.set() + " > 0");
    }
    if (aggregate.assigns()) {
      body.add("M = N \\ 2");
      arguments.add("M");
    }
    Sample.Atom name = new Sample.Atom("aux_" + names++, arguments);
    text.append(name + " :- " + String.join("; ", body) + ".\n");
    return (aggregate.negated() ? "not " : "") + name;
  }
}
