package io.herbrand.jdbc.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The version of the driver or of a server. The build writes the current one into a resource. */
public record ProductVersion(String text, int major, int minor) {
  public static final ProductVersion CURRENT = load();

  private static ProductVersion load() {
    Properties properties = new Properties();
    try (InputStream resource = ProductVersion.class.getResourceAsStream("version.properties")) {
      properties.load(resource);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return of(properties.getProperty("version"));
  }

  public static ProductVersion of(String text) {
    String[] numbers = text.split("[.-]");
    return new ProductVersion(text, Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
  }
}
