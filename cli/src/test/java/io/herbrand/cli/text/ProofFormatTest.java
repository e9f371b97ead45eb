package io.herbrand.cli.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.proof.ProofStep;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProofFormatTest {
  private final List<String> lines = new ArrayList<>();

  @Test
  void textStaysTextInGraphvizAndASharedRowIsOneNode() {
    ProofFormat.dot(
        List.of(
            new ProofStep(1, 0, 0, "p(\"]; \\N &lt;\n\")", "r"),
            new ProofStep(2, 1, 1, "q", "s"),
            new ProofStep(3, 1, 1, "q", "see step 2")),
        lines::add);
    assertThat(lines)
        .containsExactly(
            "digraph proof {",
            "  node [shape=box];",
            "  1 [label=\"p(\\\"]; \\\\N &amp;lt;\\\\n\\\")\\nr\"];",
            "  2 [label=\"q\\ns\"];",
            "  1 -> 2;",
            "  1 -> 2;",
            "}");
  }

  @Test
  void deepStepsNameTheirParentAndStayNarrow() {
    List<ProofStep> chain = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      chain.add(new ProofStep(i + 1, i, i, "p", "r"));
    }
    ProofFormat.tree(chain, lines::add);
    assertThat(lines).allMatch(line -> line.length() < 100);
    assertThat(lines.get(999)).startsWith("1000 ").endsWith("(for 999) p  [r]");
  }
}
