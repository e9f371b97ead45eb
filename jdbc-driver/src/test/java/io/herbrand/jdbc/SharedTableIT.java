package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shared tables in JVMs that have the packaged jar and nothing else. */
class SharedTableIT {
  private static final Path JAR = Path.of("target", "herbrand-jdbc.jar").toAbsolutePath();
  private static final Path FLAGS = Path.of("../examples/prices/jvm.flags").toAbsolutePath();
  private static final String CREATE =
      "CREATE SHARED TABLE price (sku VARCHAR PRIMARY KEY, cents BIGINT) AT 'prices.map'";

  @TempDir Path directory;

  /** Prints the first value or the error of each statement, on a database in a directory. */
  static final class Client {
    private Client() {}

    public static void main(String[] statements) throws SQLException {
      try (Connection connection = DriverManager.getConnection("jdbc:herbrand:file:database");
          Statement statement = connection.createStatement()) {
        for (String sql : statements) {
          try {
            if (statement.execute(sql) && statement.getResultSet().next()) {
              System.out.println(statement.getResultSet().getObject(1));
            }
          } catch (SQLException e) {
            System.out.println(e.getMessage());
          }
        }
      }
    }
  }

  private String run(List<String> flags, String... statements) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(flags);
    Path tests = Path.of("target", "test-classes").toAbsolutePath();
    command.addAll(List.of("-cp", JAR + File.pathSeparator + tests, Client.class.getName()));
    command.addAll(List.of(statements));
    Path out = directory.resolve("out");
    ProcessBuilder client = new ProcessBuilder(command).directory(directory.toFile());
    client.environment().keySet().removeIf(name -> name.endsWith("_OPTIONS"));
    int code = client.redirectErrorStream(true).redirectOutput(out.toFile()).start().waitFor();
    assertThat(code).as(Files.readString(out)).isZero();
    return Files.readString(out);
  }

  @Test
  void worksSilentlyWithTheFlagsAndFailsAloneWithoutThem() throws Exception {
    List<String> flags =
        List.of(
            "@" + FLAGS,
            "--enable-native-access=ALL-UNNAMED",
            "-Dsun.misc.unsafe.memory.access=allow");
    String insert = "INSERT INTO price VALUES ('a', 120)";
    assertThat(run(flags, CREATE, insert, "SELECT cents FROM price").lines())
        .containsExactly("120");

    String output =
        run(
            List.of("-Xlog:class+load:file=classes.log"),
            "TABLE price",
            CREATE.replace("price", "cost"),
            "DROP TABLE price",
            "SELECT 'the rest works'");
    assertThat(output.lines().filter(line -> line.contains("without the flags"))).hasSize(2);
    assertThat(output).contains(Files.readAllLines(FLAGS)).contains("the rest works");
    assertThat(directory.resolve("costs.map")).doesNotExist();
    assertThat(Files.readString(directory.resolve("classes.log")))
        .contains("ChronicleLoader")
        .doesNotContain("net.openhft");
  }

  @Test
  void javaWithoutACompilerIsToldSo() throws Exception {
    assertThat(run(List.of("--limit-modules=java.se,jdk.unsupported"), CREATE))
        .contains("no compiler", "a full JDK");
  }

  @Test
  void jarHoldsChronicleButNotItsAnalytics() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName))
          .anyMatch(name -> name.endsWith("net/openhft/chronicle/map/ChronicleMap.class"))
          .noneMatch(name -> name.contains("net/openhft/chronicle/analytics"));
    }
  }
}
