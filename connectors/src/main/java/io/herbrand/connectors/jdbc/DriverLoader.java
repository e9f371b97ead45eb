package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * Finds JDBC drivers: on the class path, then in the jars and folders of jars that the system
 * property {@code herbrand.drivers} lists. The launcher names its drivers there, so that a run
 * which needs none opens none.
 */
final class DriverLoader {
  private static final ClassLoader LOADER = loader(System.getProperty("herbrand.drivers", ""));

  private DriverLoader() {}

  static Driver named(String className, String artifact, SourceLogin login) {
    for (ClassLoader loader : loaders()) {
      try {
        Class<? extends Driver> type =
            Class.forName(className, true, loader).asSubclass(Driver.class);
        return type.getConstructor().newInstance();
      } catch (ReflectiveOperationException e) {
        // The next loader may have it.
      }
    }
    throw missing(login, "the jar of " + artifact);
  }

  static Driver accepting(SourceLogin login) {
    List<Driver> drivers = Collections.list(DriverManager.getDrivers());
    try {
      for (ClassLoader loader : loaders()) {
        ServiceLoader.load(Driver.class, loader).forEach(drivers::add);
      }
    } catch (ServiceConfigurationError e) {
      // A broken jar must not hide the drivers that were found before it.
    }
    for (Driver driver : drivers) {
      try {
        if (driver.acceptsURL(login.url())) {
          return driver;
        }
      } catch (SQLException e) {
        // The next driver may take it.
      }
    }
    throw missing(login, "its driver's jar");
  }

  private static HerbrandException missing(SourceLogin login, String jar) {
    return new HerbrandException(ErrorCode.SOURCE_UNREACHABLE, "there is no driver for " + login)
        .withHint("add " + jar + " to the class path, or for ./herbrand to HERBRAND_DRIVERS");
  }

  private static List<ClassLoader> loaders() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null ? List.of(LOADER) : List.of(LOADER, context);
  }

  private static ClassLoader loader(String paths) {
    List<URL> jars = new ArrayList<>();
    for (String path : paths.split(File.pathSeparator)) {
      File[] inside = new File(path).listFiles();
      for (File file : inside == null ? new File[] {new File(path)} : inside) {
        if (file.getName().endsWith(".jar")) {
          jars.add(url(file));
        }
      }
    }
    return new URLClassLoader(jars.toArray(URL[]::new), DriverLoader.class.getClassLoader());
  }

  private static URL url(File file) {
    try {
      return file.toURI().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalStateException("every file has a URL", e);
    }
  }
}
