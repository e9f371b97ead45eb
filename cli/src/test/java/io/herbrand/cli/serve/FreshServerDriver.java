package io.herbrand.cli.serve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Lets tests that were written for {@code jdbc:herbrand:mem:NAME} run over the remote URL. As no
 * client can choose a server's database, {@code jdbc:fresh-server:NAME} replaces the server
 * whenever the name is new or empty, and connects to that. The databases are left in {@code
 * java.io.tmpdir}, or in the directory that {@link #keepDatabasesIn} names.
 */
public final class FreshServerDriver implements Driver {
  static final String PREFIX = "jdbc:fresh-server:";
  static final FreshServerDriver INSTANCE = new FreshServerDriver();

  private Path parent = Path.of(System.getProperty("java.io.tmpdir"));
  private String name = "";
  private @Nullable Server server;

  static {
    try {
      DriverManager.registerDriver(INSTANCE);
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  private FreshServerDriver() {}

  synchronized void keepDatabasesIn(Path directory) {
    parent = directory;
  }

  synchronized void stop() {
    if (server != null) {
      server.close();
      server = null;
    }
  }

  @Override
  public synchronized @Nullable Connection connect(String url, Properties info)
      throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    String[] parts = url.substring(PREFIX.length()).split(";", 2);
    if (server == null || parts[0].isEmpty() || !parts[0].equals(name)) {
      stop();
      name = parts[0];
      server = start();
    }
    return DriverManager.getConnection(
        server.url() + (parts.length == 2 ? ";" + parts[1] : ""), info);
  }

  private Server start() {
    try {
      String directory = Files.createTempDirectory(parent, "db").toString();
      return Server.start(
          ServeArguments.parse(List.of("--db", directory, "--port", "0", "--trust")),
          System.err::println);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean acceptsURL(String url) {
    return url.startsWith(PREFIX);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) {
    return new DriverPropertyInfo[0];
  }

  @Override
  public int getMajorVersion() {
    return 1;
  }

  @Override
  public int getMinorVersion() {
    return 0;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() {
    return Logger.getGlobal();
  }
}
