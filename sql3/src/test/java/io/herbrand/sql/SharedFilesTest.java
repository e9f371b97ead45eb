package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import net.openhft.chronicle.map.ChronicleMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The files of shared tables, and the other processes that use them. */
@DisabledOnOs(OS.WINDOWS)
class SharedFilesTest extends SharedFixture {
  private static final Path EXAMPLE = Path.of("..", "examples", "prices");

  private static Process java(String classPath, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "@" + EXAMPLE.resolve("jvm.flags")));
    command.addAll(List.of("-cp", classPath));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  @Test
  void secondProcessChangesADerivedPredicate() throws Exception {
    run("DROP TABLE price");
    String script = Files.readString(EXAMPLE.resolve("prices.sql"));
    for (String statement : script.replace("prices.map", prices.toString()).split(";\n")) {
      run(statement);
    }
    run("INSERT INTO price VALUES ('spoke', 40), ('bell', 2000)");
    assertThat(run("TABLE dear")).containsExactlyInAnyOrder("bell", "bicycle");

    String libraries =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.endsWith(".jar"))
            .filter(entry -> !new File(entry).getName().startsWith("herbrand"))
            .collect(Collectors.joining(File.pathSeparator));
    String source = EXAMPLE.resolve("PriceWriter.java").toString();
    Process writer = java(libraries, source, prices.toString(), "spoke", "1500", "bell", "900");
    String output = new String(writer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(writer.waitFor()).as(output).isZero();

    assertThat(run("TABLE dear")).containsExactlyInAnyOrder("spoke", "wheel", "bicycle");
  }

  /** Locks the segment of a key, says so, and waits for its input to end. */
  static final class LockHolder {
    private LockHolder() {}

    public static void main(String[] arguments) throws IOException {
      ChronicleMap<String, String> map =
          ChronicleMap.of(String.class, String.class).createPersistedTo(new File(arguments[0]));
      map.queryContext("a").writeLock().lock();
      System.out.println("locked");
      System.in.readAllBytes();
    }
  }

  @Test
  @Tag("slow")
  void lockOfALivingProcessIsAnErrorAndThatOfAKilledOneIsFreed() throws Exception {
    run("INSERT INTO price VALUES ('a', 1), ('b', 2)");
    Process holder =
        java(System.getProperty("java.class.path"), LockHolder.class.getName(), prices.toString());
    try {
      assertThat(holder.inputReader().lines().anyMatch("locked"::equals)).isTrue();
      assertFails("TABLE price", prices + " has been locked");
    } finally {
      holder.destroyForcibly().waitFor();
    }
    assertThat(run("TABLE price")).containsExactlyInAnyOrder("a | 1", "b | 2");
  }

  /** Says whether any other process has a lock on a file. */
  static final class LockProbe {
    private LockProbe() {}

    public static void main(String[] arguments) throws IOException {
      try (RandomAccessFile file = new RandomAccessFile(arguments[0], "rw")) {
        System.out.println(file.getChannel().tryLock() == null ? "in use" : "free");
      }
    }
  }

  @Test
  @Tag("slow")
  void applicationKeepsItsLockOnAMapThatItHasOpen() throws Exception {
    run("DROP TABLE price");
    try (ChronicleMap<String, String> map = openPrices()) {
      Path link = Files.createLink(directory.resolve("link.map"), prices);
      assertFails(create(PRICE, link), "under another name");
      run(create(PRICE, prices));
      try (var context = map.queryContext("a")) {
        context.writeLock().lock();
        CompletableFuture.runAsync(() -> assertFails("TABLE price", "has been locked")).join();
      }
      run("DROP TABLE price");
      Process probe =
          java(System.getProperty("java.class.path"), LockProbe.class.getName(), prices.toString());
      assertThat(probe.inputReader().lines()).contains("in use");
    }
  }

  @Test
  void otherFilesAreRefusedUntouched() throws IOException {
    String table = "t (sku VARCHAR PRIMARY KEY, cents INT)";
    Path text = Files.writeString(directory.resolve("notes.txt"), "some notes ".repeat(20));
    assertFails(create(table, text), "notes.txt is no Chronicle Map");
    assertThat(text).hasContent("some notes ".repeat(20));
    assertFails(create(table, directory), "is no file");
    assertFails(create(table, prices), "other columns", "sku VARCHAR, cents BIGINT");

    Path numbers = directory.resolve("numbers.map");
    ChronicleMap.of(Long.class, Long.class).entries(9).createPersistedTo(numbers.toFile()).close();
    assertFails(create(table, numbers), "not from String to String");
  }

  @Test
  void fileThatAWriterHasMadeIsOpened() throws IOException {
    Path file = directory.resolve("made.map");
    try (ChronicleMap<String, String> map =
        ChronicleMap.of(String.class, String.class)
            .entries(10)
            .averageKey("1")
            .averageValue("2024-01-01")
            .checksumEntries(false)
            .createPersistedTo(file.toFile())) {
      map.put("7", "2024-02-29");
    }
    assertFails(create("t (a INT PRIMARY KEY, b INT)", file), "malformed entry", "'7'");
    run(create("t (a INT PRIMARY KEY, b DATE NOT NULL)", file));
    assertFails(create("u (a INT PRIMARY KEY, b TEXT)", file), "other columns");
    assertThat(run("TABLE t")).containsExactly("7 | 2024-02-29");
  }

  @Test
  void damageIsNeverReadAsARow() throws IOException {
    run("INSERT INTO price VALUES ('a', 123456789)");
    run("DROP TABLE price");
    byte[] bytes = Files.readAllBytes(prices);
    try (RandomAccessFile file = new RandomAccessFile(prices.toFile(), "rw")) {
      file.seek(new String(bytes, StandardCharsets.ISO_8859_1).indexOf("123456789"));
      file.write('9');
    }
    run(create(PRICE, prices));
    assertFails("TABLE price", prices + " is damaged", "'a'");
    assertFails("SELECT * FROM price WHERE sku = 'a'", prices + " is damaged");

    Path cut = Files.write(directory.resolve("cut.map"), Arrays.copyOf(bytes, bytes.length / 2));
    assertFails(create("t (sku VARCHAR PRIMARY KEY, cents BIGINT)", cut), cut.toString());
  }

  @Test
  void definitionOutlivesTheDatabaseAndTheFile() throws IOException {
    String home = directory.resolve("database").toString();
    try (Session first = FileDatabases.openSession(home, SessionOptions.defaults())) {
      first.execute(create("price (sku VARCHAR PRIMARY KEY, cents BIGINT DEFAULT 5)", prices));
      first.execute("CREATE VIEW total AS SELECT sum(cents) FROM price");
      first.execute("CREATE TABLE plain AS SELECT 1 AS n");
    }
    Path away = Files.move(prices, directory.resolve("away"));
    try (Session second = FileDatabases.openSession(home, SessionOptions.defaults())) {
      assertThat(Answers.lines(second.execute("TABLE plain"))).containsExactly("1");
      assertThatThrownBy(() -> second.execute("TABLE total"))
          .hasMessageContaining(prices + " does not exist");
      Files.move(away, prices);
      second.execute("INSERT INTO price (sku) VALUES ('a')");
      assertThat(Answers.lines(second.execute("TABLE total"))).containsExactly("5");
    }
  }

  @Test
  void dropClosesTheMapAndLeavesTheFile() throws IOException {
    run("INSERT INTO price VALUES ('a', 1)");
    run("DROP TABLE price");
    try (RandomAccessFile file = new RandomAccessFile(prices.toFile(), "rw")) {
      assertThat(file.getChannel().tryLock()).isNotNull();
    }
    run(create(PRICE, prices));
    assertThat(run("TABLE price")).containsExactly("a | 1");
  }

  @Test
  void analyticsAreAbsentAndSwitchedOff() {
    assertThat(getClass().getClassLoader().getResource("net/openhft/chronicle/analytics")).isNull();
    assertThat(System.getProperty("chronicle.analytics.disable")).isEqualTo("true");
  }
}
