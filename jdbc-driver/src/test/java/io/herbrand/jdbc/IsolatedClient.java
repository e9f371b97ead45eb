package io.herbrand.jdbc;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.Set;

/**
 * A host, such as an application server, that loads the driver and later lets go of it. Its own
 * thread lives on. It prints what it has read, and what is left behind.
 */
public final class IsolatedClient {
  private static final int MAX_COLLECTIONS = 50;

  private IsolatedClient() {}

  /** The arguments are the jar, the directory of this class, and one for a database. */
  public static void main(String[] arguments) throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    WeakReference<ClassLoader> loader = visit(arguments);
    for (int i = 0; i < MAX_COLLECTIONS && loader.get() != null; i++) {
      System.gc();
      Thread.sleep(100);
    }
    System.out.println(loader.get() == null ? "collected" : "leaked");
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!before.contains(thread)) {
        System.out.println(thread.getName());
      }
    }
  }

  private static WeakReference<ClassLoader> visit(String[] arguments) throws Exception {
    URL[] path = {Path.of(arguments[0]).toUri().toURL(), Path.of(arguments[1]).toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      loader
          .loadClass(Guest.class.getName())
          .getMethod("run", String.class)
          .invoke(null, arguments[2]);
      return new WeakReference<>(loader);
    }
  }

  /** Runs within the loader, as only from there can a driver be deregistered. */
  public static final class Guest {
    private Guest() {}

    public static void run(String directory) throws Exception {
      Class.forName("io.herbrand.jdbc.HerbrandDriver");
      for (String database : List.of("mem:named", "file:" + directory)) {
        try (Connection connection =
                DriverManager.getConnection("jdbc:herbrand:" + database + ";threads=4");
            Statement statement = connection.createStatement()) {
          statement.setQueryTimeout(600);
          statement.execute(
              "CREATE TABLE t AS SELECT n, n / 2 AS half FROM generate_series(1, 200000) g(n)");
          statement.execute("CREATE PROGRAM p AS $$ a(1) v a(2). $$");
          statement.execute(
              "SELECT 1 FROM t WHERE n IN ('1', '2') AND half < '5' UNION SELECT 2.5");
          ResultSet result =
              statement.executeQuery(
                  "SELECT count(*), max({d '2024-02-29'}) FROM t x, t y, brave.a WHERE x.half = y.n");
          result.next();
          System.out.println(result.getString(1) + " " + result.getObject(2));
          connection.getMetaData().getProcedures(null, null, null).close();
        }
      }
      DriverManager.deregisterDriver(DriverManager.getDriver("jdbc:herbrand:mem:"));
    }
  }
}
