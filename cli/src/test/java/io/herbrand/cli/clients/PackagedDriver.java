package io.herbrand.cli.clients;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import javax.sql.DataSource;

/** The packaged driver, loaded apart from the tests' own classes as a tool loads it. */
final class PackagedDriver {
  static final Path JAR = Path.of("..", "jdbc-driver", "target", "herbrand-jdbc.jar");

  private static final ClassLoader LOADER = newLoader();

  private PackagedDriver() {}

  static DataSource dataSource(String url) throws ReflectiveOperationException {
    Class<?> type = LOADER.loadClass("io.herbrand.jdbc.HerbrandDataSource");
    DataSource source = (DataSource) type.getConstructor().newInstance();
    type.getMethod("setUrl", String.class).invoke(source, url);
    return source;
  }

  private static ClassLoader newLoader() {
    try {
      return new URLClassLoader(
          new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
