package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A section of an {@code odbc.ini} or an {@code odbcinst.ini}. The case of its name and of its keys
 * does not matter.
 */
record IniSection(Path file, String name, Map<String, String> values) {
  /** From the first of the files that exists and has it. */
  static @Nullable IniSection first(List<Path> files, String name) {
    for (Path file : files) {
      IniSection section = Files.isRegularFile(file) ? read(file, name) : null;
      if (section != null) {
        return section;
      }
    }
    return null;
  }

  /** The value of the first of these keys, in lower case, that has one. Else the empty text. */
  String get(String... keys) {
    return Stream.of(keys)
        .map(key -> values.getOrDefault(key, ""))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Whether a key says yes. */
  boolean isOn(String key) {
    return get(key).matches("(?i)1|y|yes|true|on");
  }

  /** The keys that have a value, in lower case and in order. */
  List<String> keys() {
    return values.keySet().stream()
        .filter(key -> key.matches("[\\w-]+") && !get(key).isEmpty())
        .sorted()
        .toList();
  }

  /** Its values may be passwords. */
  @Override
  public String toString() {
    return "the data source " + name + " in " + file;
  }

  HerbrandException error(String problem) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, this + " " + problem);
  }

  private static @Nullable IniSection read(Path file, String name) {
    String text;
    try {
      text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new HerbrandException(ErrorCode.IO, "cannot read " + file)
          .withHint("check its permissions");
    }
    IniSection section = null;
    for (String line : text.replace("\uFEFF", "").lines().map(String::strip).toList()) {
      if (line.startsWith("[") && line.contains("]")) {
        if (section != null) {
          break;
        } else if (line.substring(1, line.indexOf(']')).strip().equalsIgnoreCase(name)) {
          section = new IniSection(file, name, new HashMap<>());
        }
      } else if (section != null && line.contains("=")) {
        // A comment yields a key that begins with # or ;, for which nobody asks.
        String[] pair = line.split("=", 2);
        section.values.putIfAbsent(pair[0].strip().toLowerCase(Locale.ROOT), pair[1].strip());
      }
    }
    return section;
  }
}
