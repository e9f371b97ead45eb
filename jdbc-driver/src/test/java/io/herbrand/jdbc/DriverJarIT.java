package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests the packaged jar, in which Calcite and its libraries have other names. */
class DriverJarIT {
  private static final Path JAR = Path.of("target", "herbrand-jdbc.jar");

  private static final Path CLASSES = Path.of("target", "test-classes");

  /** This JDK, and the one that the environment names. */
  static Stream<String> javaHomes() {
    return Stream.of(System.getProperty("java.home"), System.getenv("HERBRAND_TEST_JAVA_HOME"))
        .filter(home -> home != null && !home.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  void worksAloneWithNoFlagAndPrintsNothing(String home) throws Exception {
    assertThat(
            run(
                home,
                JAR + File.pathSeparator + CLASSES,
                JarClient.class.getName(),
                "CREATE TABLE edge (a VARCHAR, b VARCHAR)",
                "INSERT INTO edge VALUES ('a', 'b'), ('b', 'c')",
                "CREATE PROGRAM p AS $$ tc(X,Y) :- edge(X,Y). tc(X,Y) :- tc(X,Z), edge(Z,Y). $$",
                "SELECT upper(y) || char_length(x) FROM tc WHERE x LIKE 'a%' ORDER BY 1",
                "SELECT round(sqrt(count(*) * 3)) FROM tc",
                "SELECT extract(YEAR FROM DATE '2024-02-29')",
                "SELECT (ARRAY[1, 7])[2]",
                "SELECT to_char(TIMESTAMPTZ '2024-02-29 23:00Z' AT TIME ZONE 'Asia/Tokyo', 'DD Mon')",
                "SELECT {fn ucase(quote_ident('select'))} || left(md5('a'), 2)",
                "SELECT missing FROM edge",
                "SELECT FROM"))
        .containsExactly(
            "B1",
            "C1",
            "3.0",
            "2024",
            "7",
            "01 Mar",
            "\"SELECT\"0c",
            "42703",
            "42601",
            "edge",
            "tc",
            HerbrandDriver.class.getName());
  }

  @Test
  void holdsNoClassOutsideOurPackage() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("io/herbrand/"));
    }
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  @Tag("slow")
  void leavesNoClassAndNoThreadBehind(String home, @TempDir Path directory) throws Exception {
    assertThat(
            run(
                home,
                CLASSES.toString(),
                // The JDK's soft caches would hold the classes until memory runs short.
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                IsolatedClient.class.getName(),
                JAR.toString(),
                CLASSES.toString(),
                directory.toString()))
        .containsExactly("399998 2024-02-29", "399998 2024-02-29", "collected");
  }

  /** Calcite's own driver loads its own Guava and Jackson, all under their real names. */
  @Test
  @Tag("slow")
  void worksBesideTheLibrariesThatItHolds() throws Exception {
    String libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    entry.endsWith(".jar")
                        && !Path.of(entry).getFileName().toString().startsWith("herbrand"))
            .collect(Collectors.joining(File.pathSeparator));
    String path = String.join(File.pathSeparator, libraries, JAR.toString(), CLASSES.toString());

    assertThat(libraries).contains("calcite-core", "guava", "jackson-databind");
    assertThat(
            run(
                System.getProperty("java.home"),
                path,
                JarClient.class.getName(),
                "SELECT upper('a')"))
        .startsWith("A")
        .contains("org.apache.calcite.jdbc.Driver", HerbrandDriver.class.getName());
  }

  @Test
  void holdsTheLicencesThatNoticeNames() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      List<String> named =
          Pattern.compile("licenses/\\S+\\.txt")
              .matcher(Files.readString(Path.of("..", "NOTICE")))
              .results()
              .map(MatchResult::group)
              .toList();
      assertThat(named).isNotEmpty().allMatch(name -> jar.getEntry(name) != null);
    }
  }

  /** All that a program prints. It must succeed. */
  private static List<String> run(String home, String classPath, String... arguments)
      throws Exception {
    List<String> command =
        new ArrayList<>(List.of(Path.of(home, "bin", "java").toString(), "-cp", classPath));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.endsWith("_OPTIONS"));
    Process process = builder.start();
    List<String> lines = process.inputReader().lines().toList();
    assertThat(process.waitFor()).as("%s", lines).isZero();
    return lines;
  }
}
