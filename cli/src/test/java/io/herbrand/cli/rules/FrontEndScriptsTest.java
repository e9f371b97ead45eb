package io.herbrand.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs diagnosis and the SQL front end on files. {@code diagnosis.txt} describes the scripts. */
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
    List<String> args = new ArrayList<>();
    for (String word : commandLine.split(" ", -1)) {
      args.add(word.startsWith("-") ? word : folder.resolve(word).toString());
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        RulesCommand.run(
            args,
            InputStream.nullInputStream(),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Run(
        exitCode,
        out.toString(StandardCharsets.UTF_8).lines().toList(),
        err.toString(StandardCharsets.UTF_8));
  }
}
