package io.herbrand.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the front ends on files. {@code diagnosis.txt} describes the scripts. */
class FrontEndScriptsTest {
  private record Run(int exitCode, List<String> out, String err) {}

  @TestFactory
  List<DynamicTest> diagnosis(@TempDir Path folder) throws IOException {
    return casesOf("diagnosis.txt", folder);
  }

  @TestFactory
  List<DynamicTest> factQueries(@TempDir Path folder) throws IOException {
    return casesOf("fact-queries.txt", folder);
  }

  @TestFactory
  List<DynamicTest> planning(@TempDir Path folder) throws IOException {
    return casesOf("planning.txt", folder);
  }

  @Test
  void theBlocksAreRestackedInFourMovesAndNoFewer() {
    Path folder = Path.of("../examples/blocks");
    assertThat(run("-FPopt blocks.plan blocks.dl", folder).out())
        .containsExactly(
            "PLAN: put(yellow,table); put(red,yellow); put(green,red); put(blue,white)");
    assertThat(run("-FPopt -planlength=3 blocks.plan blocks.dl", folder))
        .isEqualTo(new Run(0, List.of(), ""));
  }

  /** Millions of optimistic plans fail, so trying them one by one would not end. */
  @Test
  void aSecurePlanDunksEachParcelAndFlushesInBetween() {
    Path folder = Path.of("../examples/bomb");
    assertThat(run("-FPsec -n=1 bomb.plan bomb.dl", folder).out())
        .singleElement(InstanceOfAssertFactories.STRING)
        .matches("PLAN: (dunk\\(.\\); flush; ){7}dunk\\(.\\)")
        .contains("1", "2", "3", "4", "5", "6", "7", "8");
    assertThat(run("-FPopt -planlength=1 bomb.plan bomb.dl", folder).out()).hasSize(8);
    assertThat(run("-FPsec -planlength=1 bomb.plan bomb.dl", folder).out()).isEmpty();
  }

  @Test
  void interactivePlanningFollowsTheAnswers(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("door.plan"),
        """
        fluents: open. dark.
        actions: push.
        always: executable push if -open. open after push. inertial open. default dark.
        initially: total open.
        goal: open ? (1)
        """);
    String check = "Check whether that plan is secure (y/n)? ";
    String search = "Search for other plans (y/n)? ";
    String twoPlans = String.join("\n", run("-FP door.plan", folder, "y\r\nyes\nn\ny\n").out());
    assertThat(twoPlans)
        .contains(
            "STATE 0: -open, dark\nACTIONS: push\nSTATE 1: open, dark\nPLAN: push\n\n" + check,
            "STATE 0: open, dark\nACTIONS: (no action)\nSTATE 1: open, dark\nPLAN: (no action)\n\n",
            check + "The plan is NOT secure.\n" + search + "\nSTATE 0")
        .endsWith(check + search);
    assertThat(run("-FP door.plan", folder).out()).hasSize(6).endsWith(check + search);
    assertThat(run("-FP blocks.plan blocks.dl", Path.of("../examples/blocks"), "y").out())
        .endsWith(check + "The plan is secure.", search);
  }

  @Test
  void aLoneCarriageReturnEndsTheCommentsOfEachFrontEnd(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("lamp.plan"),
        "% a lamp\rfluents: lit.\ractions: press. % once\r"
            + "always: executable press. lit after press.\rgoal: lit ? (1)\r");
    assertThat(run("-FPopt lamp.plan", folder).out()).containsExactly("PLAN: press");
    Files.writeString(folder.resolve("n.dl"), "% numbers\rn(1).\rn(2).\r");
    String query = "-- some\rDATALOG SCHEMA n(x);\rSELECT x FROM n -- only\rWHERE x > 1;";
    Files.writeString(folder.resolve("n.sql"), query);
    assertThat(run("-FS n.dl n.sql", folder).out()).containsExactly("2");
    Files.writeString(folder.resolve("n.sql"), query.replace("n(x)", "n()"));
    assertThat(run("-FS n.dl n.sql", folder).err()).contains("n.sql:2:18");
  }

  @Test
  void oneGateOrTwoExplainTheAdder() {
    Path folder = Path.of("../examples/adder");
    assertThat(run("-FRmin adder.dl gates.hyp wrong-sum.obs", folder).out())
        .containsExactlyInAnyOrder(
            "Diagnosis: ab(half)", "Diagnosis: ab(sum) ab(passed)", "Diagnosis: ab(sum) ab(carry)");
    assertThat(run("-FRsingle adder.dl gates.hyp wrong-sum.obs", folder).out())
        .containsExactly("Diagnosis: ab(half)");
  }

  @Test
  void theFastestTrainsAreFound() {
    assertThat(run("-FS trains.db fastest.sql", Path.of("../examples/routes")).out())
        .containsExactly("vienna, 155", "linz, 230", "salzburg, 300", "\"St. Anton\", 475");
  }

  private static List<DynamicTest> casesOf(String name, Path folder) throws IOException {
    String script;
    try (InputStream in = FrontEndScriptsTest.class.getResourceAsStream(name)) {
      script = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    }
    List<DynamicTest> tests = new ArrayList<>();
    String[] cases = script.split("\\R== ", -1);
    for (int i = 1; i < cases.length; i++) {
      String text = cases[i].strip();
      tests.add(DynamicTest.dynamicTest(text.split("\\R", 2)[0], () -> check(text, folder)));
    }
    return tests;
  }

  private static void check(String text, Path folder) throws IOException {
    String[] halves = text.split("\\R----\\R?", 2);
    String[] files = halves[0].split("\\R@ ", -1);
    for (int i = 1; i < files.length; i++) {
      String[] nameAndContent = files[i].split("\\R", 2);
      Files.writeString(folder.resolve(nameAndContent[0]), nameAndContent[1] + "\n");
    }
    Run run = run(files[0].split("\\R\\$ ", 2)[1], folder);
    List<String> expected = halves[1].lines().toList();
    List<String> messages = expected.stream().filter(line -> !line.matches("[>~] .*|!")).toList();
    if (messages.isEmpty()) {
      assertThat(run.err()).isEmpty();
    } else {
      assertThat(run.err()).contains(messages);
    }
    assertThat(run.exitCode()).isEqualTo(expected.contains("!") ? 1 : 0);
    if (marked("~ ", expected).isEmpty()) {
      assertThat(run.out()).isEqualTo(marked("> ", expected));
    } else {
      assertThat(run.out()).containsExactlyInAnyOrderElementsOf(marked("~ ", expected));
    }
  }

  private static List<String> marked(String mark, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(mark))
        .map(line -> line.substring(mark.length()))
        .toList();
  }

  private static Run run(String commandLine, Path folder) {
    return run(commandLine, folder, "");
  }

  private static Run run(String commandLine, Path folder, String input) {
    List<String> args = new ArrayList<>();
    for (String word : commandLine.split(" ", -1)) {
      args.add(word.startsWith("-") ? word : folder.resolve(word).toString());
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        RulesCommand.run(
            args,
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Run(
        exitCode,
        out.toString(StandardCharsets.UTF_8).lines().toList(),
        err.toString(StandardCharsets.UTF_8));
  }
}
