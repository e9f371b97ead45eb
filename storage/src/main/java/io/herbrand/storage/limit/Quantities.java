package io.herbrand.storage.limit;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the sizes and times that users give as limits, in a URL or on a command line. */
public final class Quantities {
  private static final Pattern SIZE = Pattern.compile("([0-9]{1,18}) ?(?:([kmgt])(?:i?b)?|b)?");
  private static final Pattern TIME = Pattern.compile("([0-9]{1,8}) ?(ms|s|min)?");

  private Quantities() {}

  /** A positive size, such as {@code 512MB}. */
  public static OptionalLong bytes(String text) {
    Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (size.matches()) {
      long count = Long.parseLong(size.group(1));
      int shift = size.group(2) == null ? 0 : 10 * ("kmgt".indexOf(size.group(2)) + 1);
      if (count > 0 && count <= Long.MAX_VALUE >> shift) {
        return OptionalLong.of(count << shift);
      }
    }
    return OptionalLong.empty();
  }

  /** A time such as {@code 30s}. One without a unit is in milliseconds. */
  public static Optional<Duration> time(String text) {
    Matcher time = TIME.matcher(text.toLowerCase(Locale.ROOT));
    if (!time.matches()) {
      return Optional.empty();
    }
    long count = Long.parseLong(time.group(1));
    return Optional.of(
        switch (Objects.requireNonNullElse(time.group(2), "ms")) {
          case "min" -> Duration.ofMinutes(count);
          case "s" -> Duration.ofSeconds(count);
          default -> Duration.ofMillis(count);
        });
  }
}
