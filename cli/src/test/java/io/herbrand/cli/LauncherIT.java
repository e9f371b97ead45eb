package io.herbrand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.cli.Shell.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the launcher in a copy of the checkout whose path holds a space. In place of Maven, a script
 * copies the jars that this build has made, and counts its calls.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final Path CHECKOUT = Shell.CHECKOUT;
  private static final String MAVEN =
      """
      #!/bin/sh
      echo build >> "$COPY/builds"
      echo 'output of the build'
      [ ! -e "$COPY/broken" ] || exit 1
      for jar in jdbc-driver/target/herbrand-jdbc.jar cli/target/herbrand-cli.jar; do
        mkdir -p "$COPY/${jar%/*}" && cp "$CHECKOUT/$jar" "$COPY/$jar"
      done
      cp -R "$CHECKOUT/cli/target/drivers" "$COPY/cli/target"
      """;

  private static final String ENDLESS = "n(1..60). in(X) v out(X) :- n(X).";

  @TempDir static Path temporary;
  private static Path copy;

  @BeforeAll
  static void copyCheckout() throws IOException {
    copy = Files.createDirectory(temporary.resolve("a checkout"));
    for (String module : List.of("storage", "connectors", "engine", "sql3", "jdbc-driver", "cli")) {
      Files.createDirectories(copy.resolve(module).resolve("src/main"));
      Files.createFile(copy.resolve(module).resolve("pom.xml"));
    }
    Files.createFile(copy.resolve("pom.xml"));
    Files.copy(
        CHECKOUT.resolve("herbrand"), copy.resolve("herbrand"), StandardCopyOption.COPY_ATTRIBUTES);
    Path maven =
        Files.writeString(Files.createDirectory(temporary.resolve("bin")).resolve("mvn"), MAVEN);
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    Files.createSymbolicLink(temporary.resolve("bin/herbrand"), Path.of("../a checkout/herbrand"));
  }

  /** Runs a shell's command line in the real checkout, with a link to the copy on the path. */
  private static Run run(String commandLine) {
    String path = temporary.resolve("bin") + ":" + System.getenv("PATH");
    return new Shell(CHECKOUT, temporary, Map.of("PATH", path, "COPY", copy.toString()))
        .run(commandLine);
  }

  private static int builds() throws IOException {
    Path log = copy.resolve("builds");
    return Files.exists(log) ? Files.readAllLines(log).size() : 0;
  }

  private static void changeASource() throws IOException {
    Files.writeString(copy.resolve("engine/src/main/Changed.java"), "changed");
  }

  @Test
  void readmeExampleGivesTheAnswerThatItShows() throws IOException {
    String command = "herbrand sql examples/outage/outage.sql";
    Run run = run(command);
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(Files.readString(CHECKOUT.resolve("README.md")))
        .contains("./" + command, "```\n" + run.out() + "```");
  }

  @Test
  void sharedTableNeedsNoFlag() {
    Run run =
        run(
            """
            cd "$COPY" && herbrand sql --format csv "$CHECKOUT/examples/prices/prices.sql" \\
              -e "INSERT INTO price VALUES ('bell', 2000)" -e "SELECT count(*) FROM dear"
            """);
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out()).endsWith("\n2\n");
    assertThat(run.err()).doesNotContainIgnoringCase("chronicle").doesNotContain("WARNING");
  }

  @Test
  void rulesExampleLoadsNoSqlClass() throws IOException {
    Path log = temporary.resolve("classes.log");
    Run run =
        run(
            "HERBRAND_JAVA_OPTS=-Xlog:class+load:file="
                + log
                + " herbrand -silent -filter=up,hired examples/outage/survivors.dl examples/team/team.dl");
    assertThat(run.out())
        .contains("search", "support", "hired(fay)")
        .doesNotContain("storefront", "checkout");
    assertThat(Files.readString(log))
        .contains("io.herbrand.engine.solve.")
        .doesNotContain(
            "io.herbrand.sql.", "io.herbrand.jdbc.", "io.herbrand.shaded.", " java.sql.");
  }

  @Test
  void driversAreShippedButNotInOurJar() throws IOException {
    String program = "#import(\"jdbc:h2:mem:\", \"\", \"\", \"SELECT 7\", p).";
    assertThat(run("echo '" + program + "' | herbrand -silent --").out()).isEqualTo("{p(7)}\n");
    assertThat(copy.resolve("target/launcher/drivers").toFile().list())
        .containsExactlyInAnyOrder("h2.jar", "mysql-connector-j.jar", "postgresql.jar");

    Path file =
        Files.writeString(temporary.resolve("import.dl"), program.replace("h2:mem:", "mysql:"));
    Run bare =
        run(
            "\"$JAVA_HOME/bin/java\" -cp cli/target/herbrand-cli.jar:jdbc-driver/target/herbrand-jdbc.jar io.herbrand.cli.Main "
                + file);
    assertThat(bare.err()).contains("add the jar of com.mysql:mysql-connector-j");
  }

  @Test
  void closedPipeEndsTheRunQuietly() {
    assertThat(run("herbrand -help").code()).isZero();
    Run rules = run("echo '" + ENDLESS + "' | { herbrand --; echo $? >&2; } | head -n 2");
    assertThat(rules.out().lines()).hasSize(2);
    assertThat(rules.err()).isEqualTo("141\n");
    String count =
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 99999) SELECT i FROM n";
    assertThat(run("herbrand sql --format csv -e '" + count + "' | head -n 1"))
        .isEqualTo(new Run(0, "i\n", ""));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void fullDiskIsAnError() {
    Run run = run("herbrand examples/team/team.dl >/dev/full");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("cannot write to standard output");
  }

  /** A shell lets its background jobs ignore SIGINT. The JVM ends on SIGTERM in the same way. */
  @Test
  void signalEndsTheOutputAfterAWholeAnswerSet() {
    Run run =
        run(
            """
            herbrand -help >/dev/null 2>&1
            cd "$COPY" && echo '%s' >endless.dl
            herbrand endless.dl >models &
            while [ ! -s models ] && kill -0 $!; do sleep 0.05; done
            kill $!; wait $! 2>/dev/null; echo $?; tail -c 2 models
            """
                .formatted(ENDLESS));
    assertThat(run).isEqualTo(new Run(0, "143\n}\n", ""));
  }

  @Test
  void javaExampleRunsFromTheDriversJarAndIsTheOneInTheDocs() throws IOException {
    String source = "examples/api/Rota.java";
    Run run = run("\"$JAVA_HOME/bin/java\" -cp jdbc-driver/target/herbrand-jdbc.jar " + source);
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(Files.readString(CHECKOUT.resolve("docs/api.md")))
        .contains(Files.readString(CHECKOUT.resolve(source)), "```\n" + run.out() + "```");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LC_ALL=C", "LANG=xx_YY.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_YY.UTF-8"})
  void textIsUtf8InAnyLocale(String locale) {
    String command = "echo 'p(é).' >日本.dl && " + locale + " herbrand -filter=p -why='p(é)' 日本.dl";
    assertThat(run("unset LC_ALL; cd \"$COPY\" && " + command).out()).contains("p(é)  [fact]");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void argumentThatIsNoTextIsRefused() {
    Run run = run("herbrand sql -e \"SELECT '$(printf '\\351')'\"");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("argument 3 is not text");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "_JAVA_OPTIONS=-XX:+UseSerialGC",
        "JAVA_TOOL_OPTIONS=-XX:+UseSerialGC",
        "JDK_JAVA_OPTIONS=@jvm.args"
      })
  void collectorOfTheUserWins(String variable) {
    String options = "echo -XX:+UseSerialGC >\"$COPY/jvm.args\"; export " + variable;
    assertThat(flagsOfTheJvm(options, "herbrand"))
        .containsEntry("UseSerialGC", "true")
        .containsEntry("UseParallelGC", "false");
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:MaxRAM=256m, 256, 64",
    "-XX:MaxRAM=1g, 1024, 512",
    "-XX:MaxRAM=8g, 8192, 4096",
    "-XX:MaxRAM=4g -Xmx3g, 4096, 3072",
    "-XX:MaxRAM=4g -XX:MaxRAMPercentage=75.0, 4096, 3072"
  })
  void heapAndTablesFitTheMemoryTogether(String options, int memory, int leastHeap) {
    assertFit(
        flagsOfTheJvm("export JAVA_TOOL_OPTIONS='" + options + "'", "herbrand"), memory, leastHeap);
  }

  /** A copy of the launcher reads a made-up cgroup. The JVM is told the same by an option. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void containersLimitCounts() {
    String container =
        """
        mkdir -p "$COPY/groups/pod/box" && cd "$COPY" && echo 0::/pod/box >cgroup
        echo max >groups/pod/box/memory.max && echo 1073741824 >groups/pod/memory.max
        sed 's|/proc/self/cgroup|cgroup|; s|/sys/fs/cgroup|groups|; s|-Xss16m|& -XX:MaxRAM=1g|' \\
          herbrand >contained\
        """;
    assertFit(flagsOfTheJvm(container, "sh contained"), 1024, 512);
  }

  private static void assertFit(Map<String, String> flags, int memory, int leastHeap) {
    long heap = Long.parseLong(flags.get("MaxHeapSize")) >> 20;
    long direct = Long.parseLong(flags.get("MaxDirectMemorySize")) >> 20;
    assertThat(heap).isGreaterThanOrEqualTo(leastHeap);
    assertThat(direct).isPositive();
    assertThat(heap + direct).isLessThan(memory * 9L / 10);
  }

  private static Map<String, String> flagsOfTheJvm(String setUp, String launcher) {
    String start = "HERBRAND_JAVA_OPTS='-XX:+PrintFlagsFinal -version' " + launcher;
    Run run = run(setUp + "\ncd \"$COPY\" && " + start);
    assertThat(run.code()).as(run.err()).isZero();
    return Pattern.compile("(\\w+) += (\\S+)")
        .matcher(run.err())
        .results()
        .collect(Collectors.toMap(flag -> flag.group(1), flag -> flag.group(2)));
  }

  @Test
  void twoLaunchersShareOneBuild() throws IOException {
    changeASource();
    int before = builds();
    Run both = run("herbrand sql --help & herbrand sql --help; wait");
    assertThat(both.out().lines().filter(line -> line.startsWith("usage:"))).hasSize(2);
    assertThat(both.err()).contains("output of the build");
    assertThat(run("herbrand sql --help").err()).isEmpty();
    assertThat(builds()).isEqualTo(before + 1);
  }

  @Test
  void failedBuildRunsNothingAndIsTriedAgain() throws IOException {
    changeASource();
    Path broken = Files.createFile(copy.resolve("broken"));
    Run failed = run("herbrand sql --help");
    Files.delete(broken);
    assertThat(failed.code()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(run("herbrand sql --help").err()).contains("output of the build");
  }

  @Test
  void lockOfAnEndedLauncherIsTakenOver() throws IOException {
    changeASource();
    run("mkdir -p \"$COPY/target/launcher\" && ln -s $$ \"$COPY/target/launcher/lock\"");
    assertThat(run("herbrand sql --help").out()).startsWith("usage:");
  }

  @Test
  void serveNeedsADatabase() {
    Run run = run("herbrand serve");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("--db is missing");
  }
}
