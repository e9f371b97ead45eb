package io.herbrand.jdbc.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The version of the driver and of the database in it, which the build writes into a resource. */
public record Version(String text, int major, int minor) {
  public static final Version CURRENT = load();

  private static Version load() {
    Properties properties = new Properties();
    try (InputStream resource = Version.class.getResourceAsStream("version.properties")) {
      properties.load(resource);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = properties.getProperty("version");
    String[] numbers = text.split("[.-]");
    return new Version(text, Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
  }
}
