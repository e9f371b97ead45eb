package io.herbrand.engine.proof;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.proof.SmallProgram.Rule;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RandomProofsTest {
  @Test
  void stepsFollowFromTheirRulesAndDepthsAreLeast() {
    check(0, Integer.getInteger("proof.programs", 30));
  }

  private static void check(int firstSeed, int lastSeed) {
    int deepest = 0;
    for (int seed = firstSeed; seed < lastSeed; seed++) {
      SmallProgram program = new SmallProgram(seed);
      List<String> atoms = new ArrayList<>(program.depths.keySet().stream().sorted().toList());
      Random random = new Random(seed);
      Collections.shuffle(atoms, random);
      String hardest = Collections.max(atoms, (a, b) -> depth(program, a) - depth(program, b));
      deepest = Math.max(deepest, depth(program, hardest));
      String any =
          SmallProgram.atom(
              "pqrs".substring(seed % 4, seed % 4 + 1),
              random.nextInt(SmallProgram.VALUES),
              random.nextInt(SmallProgram.VALUES));
      for (String atom : List.of(hardest, atoms.get(0), atoms.get(1), any)) {
        String text = (seed % 2 == 0 ? "" : "#dialect database. ") + program.text();
        try {
          check(program, atom, explain(text, atom));
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed + ", " + atom + " in\n" + text, e);
        }
      }
    }
    assertThat(deepest).isGreaterThan(3);
  }

  private static int depth(SmallProgram program, String atom) {
    return program.depths.getOrDefault(atom, -1);
  }

  private static void check(SmallProgram program, String atom, List<ProofStep> steps) {
    assertThat(steps.get(0).fact()).isEqualTo(atom);
    if (program.holds(atom)) {
      checkedDepth(program, steps, steps.get(0));
    } else {
      checkRefutation(program, atom, steps);
    }
  }

  /** The depth of the proof below a step. Every sub-proof must be least too. */
  private static int checkedDepth(SmallProgram program, List<ProofStep> steps, ProofStep step) {
    List<ProofStep> children = steps.stream().filter(s -> s.parent() == step.step()).toList();
    assertThat(program.holds(step.fact())).as(step.fact()).isTrue();
    if (step.provedAt() != step.step()) {
      ProofStep earlier = steps.get(step.provedAt() - 1);
      assertThat(earlier.fact()).isEqualTo(step.fact());
      return checkedDepth(program, steps, earlier);
    }
    if (children.isEmpty()) {
      if (SmallProgram.isAtom(step.fact())) {
        assertThat(program.facts).contains(step.fact());
      }
      return 0;
    }
    int line = Integer.parseInt(step.rule().split(":", -1)[1]);
    Rule rule = program.rules.get(line - 1);
    assertThat(step.rule()).endsWith(rule.text());
    assertThat(rule.instances())
        .contains(new Rule(step.fact(), children.stream().map(ProofStep::fact).toList()));
    int depth = 0;
    for (ProofStep child : children) {
      assertThat(child.depth()).isEqualTo(step.depth() + 1);
      depth = Math.max(depth, 1 + checkedDepth(program, steps, child));
    }
    assertThat(depth).as(step.fact()).isEqualTo(depth(program, step.fact()));
    return depth;
  }

  private static void checkRefutation(SmallProgram program, String atom, List<ProofStep> steps) {
    assertThat(steps.get(0).rule()).isEqualTo("does not hold");
    List<Rule> rules =
        program.rules.stream().filter(rule -> rule.head().charAt(0) == atom.charAt(0)).toList();
    assertThat(steps).hasSize(rules.size() + 1);
    for (int i = 0; i < rules.size(); i++) {
      ProofStep step = steps.get(i + 1);
      assertThat(step.rule()).endsWith(rules.get(i).text());
      List<Rule> matching =
          rules.get(i).instances().stream().filter(rule -> rule.head().equals(atom)).toList();
      if (matching.isEmpty()) {
        assertThat(step.rule()).startsWith("differs from the row");
        continue;
      }
      int furthest = matching.stream().mapToInt(rule -> reach(program, rule)).max().orElseThrow();
      Pattern shown =
          Pattern.compile(Pattern.quote(step.fact()).replaceAll("[XYZ]", "\\\\E.\\\\Q"));
      assertThat(matching)
          .filteredOn(rule -> reach(program, rule) == furthest)
          .as(step.toString())
          .anyMatch(rule -> shown.matcher(rule.body().get(furthest)).matches());
    }
  }

  /** How many conditions hold before one fails. */
  private static int reach(SmallProgram program, Rule instance) {
    return (int) instance.body().stream().takeWhile(program::holds).count();
  }

  private static List<ProofStep> explain(String text, String atom) {
    Dictionary dictionary = new Dictionary();
    RunContext context = new RunContext();
    FileProgram program =
        FileProgram.read(
            List.of(ProgramSource.of(text, new Location("random", 1, 1, ""))),
            FileProofs.asking(atom),
            new FileProgram.Settings(OptionalLong.empty(), true, TermLimits.NONE),
            dictionary,
            MemoryBudget.unlimited(),
            context);
    return FileProofs.explain(program, dictionary, EvaluationOptions.defaults(), context);
  }
}
