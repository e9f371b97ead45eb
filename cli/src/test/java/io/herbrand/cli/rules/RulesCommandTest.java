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
import java.util.StringJoiner;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class RulesCommandTest {
  private record Run(int exitCode, String out, String err) {}

  /** Runs each case of {@code programs.txt}, whose head describes the format. */
  @TestFactory
  List<DynamicTest> programs() throws IOException {
    String script;
    try (InputStream in = RulesCommandTest.class.getResourceAsStream("programs.txt")) {
      script = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    }
    List<DynamicTest> tests = new ArrayList<>();
    String[] cases = script.split("\\R== ", -1);
    for (int i = 1; i < cases.length; i++) {
      List<String> lines = cases[i].strip().lines().toList();
      tests.add(DynamicTest.dynamicTest(lines.get(0), () -> check(lines)));
    }
    return tests;
  }

  private static void check(List<String> lines) {
    List<String> args = new ArrayList<>(List.of("--"));
    int first = 1;
    if (lines.get(first).startsWith("$ ")) {
      args.addAll(List.of(lines.get(first++).substring(2).split(" ", -1)));
    }
    int rule = lines.indexOf("----");
    String expected = String.join(" ", lines.subList(rule + 1, lines.size()));
    Run run = run(String.join("\n", lines.subList(first, rule)), args);
    if (expected.startsWith("{")) {
      assertThat(run).isEqualTo(new Run(0, expected + "\n", ""));
    } else {
      assertThat(run.err()).contains(expected);
      assertThat(run.out()).isEmpty();
      assertThat(run.exitCode()).isNotZero();
    }
  }

  @Test
  void loadsFilesBesideTheProgramAndMergesThemWithFacts(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "town,km\nulm,1\nBad Ems,\n");
    Files.writeString(folder.resolve("b.csv"), "town,km\nulm,1\nhof,2\n");
    Path program = folder.resolve("p.dl");
    Files.writeString(
        program,
        """
        road(gap,-3).
        near(T) :- road(town: T, km: K), K < 2.
        #load("a.csv", road). #load("b.csv", road).
        """);
    assertThat(run("", List.of(program.toString())).out())
        .isEqualTo(
            "{road(\"Bad Ems\",#null), road(gap,-3), road(hof,2), road(ulm,1),"
                + " near(gap), near(ulm)}\n");
  }

  @Test
  void missingFilesAreNamed(@TempDir Path folder) throws IOException {
    Path program = folder.resolve("p.dl");
    assertThat(run("", List.of(program.toString())).err()).contains("p.dl: there is no such file");
    Files.writeString(program, "#load(\"gone.csv\", p).");
    assertThat(run("", List.of(program.toString())).err()).contains("p.dl:1:1", "gone.csv");
  }

  @Test
  void printsManyAtomsInOrder() {
    StringJoiner expected = new StringJoiner(", ", "{", "}\n");
    for (int x = 0; x < 200; x++) {
      for (int y = 0; y < 200; y++) {
        expected.add("p(" + x + "," + y + ")");
      }
    }
    Run run = run("n(0..199). p(X,Y) :- n(Y), n(X).", List.of("--", "-filter=p", "-threads=2"));
    assertThat(run.out()).isEqualTo(expected.toString());
  }

  @Test
  void termsAtTheNestingLimitRunAndDerivedOnesMayBeDeeper() {
    String deep = "f(".repeat(249) + "X" + ")".repeat(249);
    String program = "p(" + deep.replace('X', '1') + "). q(X) :- p(" + deep + ").";
    assertThat(run(program, List.of("--", "-filter=q")).out()).isEqualTo("{q(1)}\n");

    program = "n(1..5000). p(0,z). p(J,s(T)) :- p(I,T), J = I+1, n(J). q(T) :- p(5000,T).";
    assertThat(run(program, List.of("--", "-filter=q", "-nofinitecheck")).out())
        .isEqualTo("{q(" + "s(".repeat(5000) + "z" + ")".repeat(5001) + "}\n");
  }

  @Test
  void helpIsAResultAndUsageAnError() {
    assertThat(run("", List.of("-help")).out()).contains("-nofacts");
    Run bare = run("", List.of("-silent"));
    assertThat(bare.err()).startsWith("usage:");
    assertThat(bare.exitCode()).isEqualTo(2);
  }

  private static Run run(String input, List<String> args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        RulesCommand.run(
            args,
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Run(
        exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }
}
