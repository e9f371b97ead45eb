package io.herbrand.cli.text;

import io.herbrand.engine.proof.ProofStep;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** Draws a proof as a tree of text, or as a graph for Graphviz. */
public final class ProofFormat {
  /** Deeper steps name their parent instead, or a long chain would take quadratic space. */
  private static final int MAX_INDENTED = 24;

  private ProofFormat() {}

  /** The steps in the rows of EXPLAIN WHY. */
  public static List<ProofStep> steps(Iterator<List<Value>> rows) {
    List<ProofStep> steps = new ArrayList<>();
    while (rows.hasNext()) {
      List<Value> row = rows.next();
      steps.add(
          new ProofStep(
              number(row.get(0)),
              number(row.get(1)),
              number(row.get(2)),
              ((Value.Text) row.get(3)).value(),
              ((Value.Text) row.get(4)).value()));
    }
    return steps;
  }

  private static int number(Value value) {
    return value instanceof Value.Int number ? Math.toIntExact(number.value()) : 0;
  }

  /** A line for each step, with its number, below and to the right of its parent. */
  public static void tree(List<ProofStep> steps, Consumer<String> lines) {
    int[] lastChild = new int[steps.size() + 1];
    steps.forEach(step -> lastChild[step.parent()] = step.step());
    int width = Integer.toString(steps.size()).length();
    BitSet continues = new BitSet();
    for (ProofStep step : steps) {
      String number = Integer.toString(step.step());
      StringBuilder line = new StringBuilder(" ".repeat(width - number.length()) + number + "  ");
      continues.set(step.depth(), lastChild[step.parent()] != step.step());
      for (int level = 1; level < Math.min(step.depth(), MAX_INDENTED + 1); level++) {
        line.append(continues.get(level) ? "|  " : "   ");
      }
      if (step.depth() > MAX_INDENTED) {
        line.append("(for ").append(step.parent()).append(") ");
      } else if (step.depth() > 0) {
        line.append(continues.get(step.depth()) ? "+- " : "`- ");
      }
      lines.accept(line + ControlCharacters.escape(step.fact() + "  [" + step.rule() + "]"));
    }
  }

  /** A Graphviz graph, in which a row that is used twice is one node. */
  public static void dot(List<ProofStep> steps, Consumer<String> lines) {
    lines.accept("digraph proof {");
    lines.accept("  node [shape=box];");
    for (ProofStep step : steps) {
      int node = step.provedAt();
      if (node == step.step()) {
        lines.accept(
            "  " + node + " [label=\"" + label(step.fact()) + "\\n" + label(step.rule()) + "\"];");
      }
      if (step.parent() > 0) {
        lines.accept("  " + step.parent() + " -> " + node + ";");
      }
    }
    lines.accept("}");
  }

  /** Graphviz reads escapes and HTML entities even in a quoted label. */
  private static String label(String text) {
    return ControlCharacters.escape(text)
        .replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("&", "&amp;");
  }
}
