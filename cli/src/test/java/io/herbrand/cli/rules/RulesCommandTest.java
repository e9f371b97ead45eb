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
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class RulesCommandTest {
  private static final String PICKING =
      """
      w(1,3). w(2,3). w(3,5).
      in(X) v -in(X) :- w(X,_).
      :- not 3 <= #sum{W,X : in(X), w(X,W)} < 9, not in(2).
      :- in(2), in(3).
      """;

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
      assertThat(run).isEqualTo(new Run(0, run.out(), ""));
      assertThat(run.out().lines()).containsExactlyInAnyOrder(expected.split("(?<=}) ", -1));
    } else if (expected.startsWith(">")) {
      StringBuilder output = new StringBuilder();
      for (String line : lines.subList(rule + 1, lines.size())) {
        output.append(line.equals(">") ? "" : line.substring(2) + "\n");
      }
      assertThat(run).isEqualTo(new Run(0, output.toString(), ""));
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
  void nameThatTwoFilesGiveToDifferentColumnsIsRefused(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "a,b,c\n1,2,5\n");
    Files.writeString(folder.resolve("b.csv"), "b,a,c\n3,4,6\n");
    String loads = "#load(\"a.csv\", t). #load(\"b.csv\", t).\n";
    Path program = Files.writeString(folder.resolve("p.dl"), loads + "p(X) :- t(a: X).");
    List<String> words = List.of(program.toString(), "-filter=p");
    assertThat(run("", words).err()).contains("p.dl:2:", "a names both column 1 and column 2");
    Files.writeString(program, loads + "p(X) :- t(c: X).");
    assertThat(run("", words).out()).isEqualTo("{p(5), p(6)}\n");
    Files.writeString(program, loads + "#columns t(a,b,c). p(X) :- t(a: X).");
    assertThat(run("", words).out()).isEqualTo("{p(1), p(3)}\n");
  }

  @Test
  void rangesReachBothEndsOfTheIntegers() {
    String program =
        """
        #dialect database.
        least(-9223372036854775807 - 1).
        low(X) :- least(L), #int(L, L + 1, X).
        high(X) :- #int(9223372036854775806, 9223372036854775807, X).
        m(a). m(X) :- least(X).
        in(X) :- m(X), least(L), #int(L, 0, X).
        none(X) :- m(a), m(H), H != a, m(L), L = a, #int(L, H, X).
        """;
    assertThat(run(program, List.of("--", "-filter=low,high,in,none")).out())
        .contains("low(-9223372036854775808), low(-9223372036854775807)")
        .contains("high(9223372036854775806), high(9223372036854775807)")
        .contains("in(-9223372036854775808)")
        .doesNotContain("in(a)", "none");
  }

  @Test
  void loadsAFolderOfParts(@TempDir Path folder) throws IOException {
    Path parts = Files.createDirectory(folder.resolve("roads"));
    Files.writeString(parts.resolve("part-0.csv"), "town,km\nulm,1\n");
    Files.writeString(parts.resolve("part-1.csv"), "town,km\nhof,2\n");
    Path program = Files.writeString(folder.resolve("p.dl"), "#load(\"roads\", road).");
    assertThat(run("", List.of(program.toString())).out())
        .isEqualTo("{road(hof,2), road(ulm,1)}\n");
  }

  @Test
  void loadTakesTheOptionThatItsErrorNames(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "Stock\ntown;tons\nulm;1.234\nhof;\n");
    Path program = Files.writeString(folder.resolve("p.dl"), "#load(\"a.csv\", p).");
    assertThat(run("", List.of(program.toString())).err())
        .contains("a.csv:3:5", "decimal_separator: \",\"");
    Files.writeString(
        program,
        "#load(\"a.csv\", p, decimal_separator: \",\", skip: 1, footer: 1, header: true).");
    assertThat(run("", List.of(program.toString())).out()).isEqualTo("{p(ulm,1234)}\n");
  }

  @Test
  void loadHintsEscapeTheirBackslashes(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "size,n\n\"5\\\" disk\",1\n");
    Path program = Files.writeString(folder.resolve("p.dl"), "#load(\"a.csv\", p).");
    String option = "escape: \"\\\\\"";
    assertThat(run("", List.of(program.toString())).err()).contains(option);
    Files.writeString(program, "#load(\"a.csv\", p, " + option + ").");
    assertThat(run("", List.of(program.toString())).out()).contains(" disk\",1)");
  }

  @Test
  void loadTellsWhatItAssumed(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "town,tons\nulm,1\nhof,NA\n");
    Path program = Files.writeString(folder.resolve("p.dl"), "#load(\"a.csv\", p).");
    var run = run("", List.of(program.toString()));
    assertThat(run.out()).isEqualTo("{p(hof,#null), p(ulm,1)}\n");
    assertThat(run.err()).startsWith("notice: ").contains("read NA as NULL", "null: \"\"");
    assertThat(run("", List.of("-why=p(ulm,1)", program.toString())).err()).isEqualTo(run.err());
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
  void onlyTheLastQueryCountsAndTheOthersAreReported() {
    assertThat(run("a. not p(X)?\na?", List.of("--", "-brave")))
        .isEqualTo(
            new Run(
                0,
                "a is bravely true.\n",
                "<stdin>:1:4: this query is ignored, as only the last one counts\n"));
  }

  @Test
  void modelsAreCountedAndNoneIsFoundTwice() {
    String program = "n(1..10). in(X) v out(X) :- n(X).";
    assertThat(run(program, List.of("--", "-n=7")).out().lines()).hasSize(7);
    assertThat(run(program, List.of("--", "-n=all")).out().lines())
        .hasSize(1024)
        .doesNotHaveDuplicates();
  }

  @Test
  void instantiationHasTheSameResults() {
    List<String> programs =
        List.of(
            PICKING,
            PICKING + ":~ in(X), w(X,W). [W:1] :~ w(X,_). [1:2] :~ w(9,9). [1:3]",
            PICKING + "in(1), w(1,3)?",
            PICKING
                + "lo(M) :- M = #min{W : in(X), w(X,W)}. odd :- #times{W : in(X), w(X,W)} != 3.",
            "a v b. c. :- c.",
            "#dialect database. p(-1,\"A b\") v p(2.5,c). q :- #count{X : p(X,_)} > 0.");
    for (String program : programs) {
      Run ground = run(program, List.of("--", "-instantiate"));
      assertThat(ground.err()).isEmpty();
      assertThat(results(ground.out())).as(ground.out()).isEqualTo(results(program));
    }
  }

  @Test
  void switchesLeaveTheAnswerSetsAsTheyAre() {
    String switches =
        "-O0 -OMS -OMS- -OODMS -OODMS- -ODMS -ODMS- -OR -OR- -ORdr -ORdr- -OS -OGp -OGp- -OG0"
            + " -OG01 -OG02 -OGs -OH -OH- -OM- -OPf -OPf-";
    List<List<String>> expected = results(PICKING);
    assertThat(expected).hasSize(5);
    for (String flag : switches.split(" ", -1)) {
      assertThat(results(PICKING, flag)).as(flag).isEqualTo(expected);
    }
  }

  @Test
  void statisticsShowThatAStratifiedProgramNeedsNoSolver() {
    assertThat(run("a. b :- not c. :- c.", List.of("--", "-stats")).err())
        .contains("ground rules: 0", "solver: not needed", "time for grounding");
    assertThat(run(PICKING, List.of("--", "-stats")).err())
        .contains("answer sets printed: 5", "choices: ");
  }

  @Test
  void statisticsGiveEachRuleItsLineAndCounts() {
    String chain =
        """
        e(1,2). e(2,3). e(3,4).
        p(X,Y) :- e(X,Y).
        p(X,Z) :- p(X,Y), e(Y,Z). #import("jdbc:h2:mem:", "", "secret", "SELECT 7", q).
        """;
    assertThat(run(chain, List.of("--", "-stats")).err())
        .containsPattern(" 1 +3 +3 +1 KB +<stdin>:2: p\\(X,Y\\) :- e\\(X,Y\\)\\.\n")
        .containsPattern(" 3 +9 +3 +\\d+ KB +<stdin>:3:")
        .doesNotContain("secret");
  }

  @Test
  void waitTakesOneLineAfterTheResults() {
    InputStream keys = new ByteArrayInputStream("x\nrest".getBytes(StandardCharsets.UTF_8));
    PrintStream sink = new PrintStream(new ByteArrayOutputStream(), true, StandardCharsets.UTF_8);
    assertThat(RulesCommand.run(List.of("-wait", "../examples/team/team.dl"), keys, sink, sink))
        .isZero();
    assertThat(keys).hasContent("rest");
  }

  @Test
  void examplesGiveTheirAnswers() {
    // Three colours for the hub, two ways around it, and two colours left for Saarland.
    assertThat(run("", List.of("../examples/colouring/colouring.dl")).out().lines()).hasSize(12);
    assertThat(run("", List.of("-filter=hired", "../examples/team/team.dl")).out())
        .isEqualTo(
            "Best model: {hired(ben), hired(cleo), hired(fay)}\nCost ([Weight:Level]): <[210:1],[0:2]>\n");
    String seating = "../examples/seating/seating.dl";
    String query = "../examples/seating/who-sits-where.dl";
    assertThat(run("", List.of(seating)).out().lines()).hasSize(2);
    assertThat(run("", List.of("-cautious", seating, query)).out())
        .isEqualTo("ines, garden\njon, window\nkim, window\nnia, garden\nomar, window\n");
  }

  @Test
  void bodiesRunUpToTheirLimitsAndAreRefusedBeyond() {
    List<String> args = List.of("--", "-filter=q");
    String joined = "p(1). q(X) :- p(X)" + ", p(X)".repeat(499);
    assertThat(run(joined + ".", args).out()).isEqualTo("{q(1)}\n");
    assertThat(run(joined + ", X > 0.", args).err())
        .contains("the rule for q has more than 500 conditions with variables");
    assertThat(run("q :- a" + ", a".repeat(5000) + ".", args).err())
        .contains("more than 5000 conditions");
  }

  @Test
  void factsOnOneLongLineAllLoad() {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < 200_000; i++) {
      line.append("e(").append(i).append(",k").append(i % 1000).append("). ");
    }
    line.append("n(N) :- N = #count{X : e(X,_)}.");
    assertThat(run(line.toString(), List.of("--", "-filter=n")).out()).isEqualTo("{n(200000)}\n");
  }

  /** The lines of the output, without regard to their order or that of their atoms. */
  private static List<List<String>> results(String program, String... flags) {
    List<String> args = new ArrayList<>(List.of(flags));
    args.add("--");
    Run run = run(program, args);
    assertThat(run.err()).isEmpty();
    return run.out()
        .lines()
        .map(line -> Arrays.stream(line.split(", |[{}]", -1)).sorted().toList())
        .sorted(Comparator.comparing(List::toString))
        .toList();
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
