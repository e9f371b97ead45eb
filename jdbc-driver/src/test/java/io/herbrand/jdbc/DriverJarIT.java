package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the packaged jar, in which Calcite and its libraries have other names. */
class DriverJarIT {
  private static final Path JAR = Path.of("target", "herbrand-jdbc.jar");

  @Test
  void worksAloneWithNoFlagAndPrintsNothing(@TempDir Path directory) throws Exception {
    Path out = directory.resolve("out");
    ProcessBuilder client =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            JAR + File.pathSeparator + Path.of("target", "test-classes"),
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
            "SELECT FROM");
    client.environment().keySet().removeIf(name -> name.endsWith("_OPTIONS"));
    int code = client.redirectErrorStream(true).redirectOutput(out.toFile()).start().waitFor();

    assertThat(Files.readAllLines(out))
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
    assertThat(code).isZero();
  }

  @Test
  void holdsNoClassOutsideOurPackage() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("io/herbrand/"));
    }
  }
}
