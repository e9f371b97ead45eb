package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.herbrand.cli.ServerProcess;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The packaged server as a process, and the packaged driver against it. */
class ServeIT extends ServerFixture {
  @Test
  void sigtermStopsStatementsRollsBackAndFreesTheDatabase() throws Exception {
    try (ServerProcess process = ServerProcess.start(directory);
        Connection connection = DriverManager.getConnection(process.url())) {
      assertThat(process.url()).matches("jdbc:herbrand://127\\.0\\.0\\.1:[1-9][0-9]*");
      execute(connection, "CREATE TABLE t (a INT)", "INSERT INTO t VALUES (1)");
      execute(connection, "BEGIN", "INSERT INTO t VALUES (2)");
      Future<SQLException> running =
          threads.submit(
              () -> catchThrowableOfType(SQLException.class, () -> execute(connection, RUNAWAY)));
      Thread.sleep(300);
      assertThat(process.terminate()).isZero();
      assertThat(running.get().getSQLState()).isIn("57P01", "08006");
      assertThat(process.restOfOutput()).isEqualTo("herbrand serve: stopped");
    }
    try (Connection reopened =
        DriverManager.getConnection("jdbc:herbrand:file:" + directory + "/db")) {
      assertThat(query(reopened, "SELECT a FROM t")).containsExactly("1");
    }
  }

  @Test
  @Tag("slow")
  void driverJarPrintsNothingAndStartsNoThread() throws Exception {
    start();
    ProcessBuilder client =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            "../jdbc-driver/target/herbrand-jdbc.jar:target/test-classes",
            JarClient.class.getName(),
            server.url());
    client.environment().keySet().removeIf(name -> name.endsWith("_OPTIONS"));
    Process process = client.redirectErrorStream(true).start();
    assertThat(process.inputReader().lines()).containsExactly("42", "new threads: []");
  }

  /** Has only the driver's jar on its class path. */
  static final class JarClient {
    private JarClient() {}

    public static void main(String[] args) throws SQLException {
      Set<Thread> before = Thread.getAllStackTraces().keySet();
      try (Connection connection = DriverManager.getConnection(args[0])) {
        ResultSet result = connection.prepareStatement("SELECT 6 * 7").executeQuery();
        while (result.next()) {
          System.out.println(result.getInt(1));
        }
      }
      Set<Thread> after = new HashSet<>(Thread.getAllStackTraces().keySet());
      after.removeAll(before);
      System.out.println("new threads: " + after);
    }
  }
}
