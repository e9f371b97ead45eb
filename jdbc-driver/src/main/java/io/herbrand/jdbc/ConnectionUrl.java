package io.herbrand.jdbc;

import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.sql.Options;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A parsed {@code jdbc:herbrand:mem:NAME;threads=N;memory=SIZE}.
 *
 * @param name the database's name, or empty for a database of the connection's own
 */
record ConnectionUrl(String name, Options options) {
  static final String PREFIX = "jdbc:herbrand:";
  static final String THREADS = "threads";
  static final String MEMORY = "memory";

  private static final String MEMORY_PREFIX = PREFIX + "mem:";
  private static final int MAX_THREADS = 1024;
  private static final Pattern SIZE = Pattern.compile("([0-9]{1,18}) ?(?:([kmgt])(?:i?b)?|b)?");

  /**
   * The URL's properties win over those of {@code info}. Other keys of {@code info} are passed
   * over, as tools put a user, a password and their own name there unasked.
   */
  static ConnectionUrl parse(String url, Properties info) throws SQLException {
    if (!url.startsWith(MEMORY_PREFIX)) {
      throw refuseKind(url);
    }
    Options options = Options.defaults();
    for (String key : List.of(THREADS, MEMORY)) {
      String value = Objects.toString(info.get(key), info.getProperty(key, ""));
      if (!value.isBlank()) {
        options = with(options, key, value.strip());
      }
    }
    List<String> parts = List.of(url.substring(MEMORY_PREFIX.length()).split(";", -1));
    for (String part : parts.subList(1, parts.size())) {
      if (!part.isBlank()) {
        String[] pair = part.split("=", 2);
        options = with(options, pair[0].strip(), pair.length == 2 ? pair[1].strip() : "");
      }
    }
    String name = parts.get(0);
    if (name.contains("=")) {
      throw refuse(
          "a database's name cannot hold '='\nhint: a semicolon comes before each property: "
              + MEMORY_PREFIX
              + "NAME;threads=2");
    }
    return new ConnectionUrl(name, options);
  }

  /** The message leaves the URL out, as it may hold a password. */
  private static SQLException refuseKind(String url) {
    String problem = "the URL names no kind of database";
    if (url.startsWith(PREFIX + "file:")) {
      problem = "databases in files are not supported yet";
    } else if (url.startsWith(PREFIX + "//")) {
      problem = "remote databases are not supported yet";
    }
    return refuse(problem + "\nhint: use " + MEMORY_PREFIX + "NAME");
  }

  private static Options with(Options options, String key, String value) throws SQLException {
    return switch (key.toLowerCase(Locale.ROOT)) {
      case THREADS -> options.withThreads(threads(value));
      case MEMORY -> options.withMemoryBytes(bytes(value));
      default -> throw refuse("unknown property '" + key + "'\nhint: there are threads and memory");
    };
  }

  private static int threads(String value) throws SQLException {
    int count = value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : 0;
    if (count < 1 || count > MAX_THREADS) {
      throw refuse("threads must be from 1 to " + MAX_THREADS + ", not '" + value + "'");
    }
    return count;
  }

  private static long bytes(String value) throws SQLException {
    Matcher size = SIZE.matcher(value.toLowerCase(Locale.ROOT));
    if (size.matches()) {
      long count = Long.parseLong(size.group(1));
      int shift = size.group(2) == null ? 0 : 10 * ("kmgt".indexOf(size.group(2)) + 1);
      if (count > 0 && count <= Long.MAX_VALUE >> shift) {
        return count << shift;
      }
    }
    throw refuse("memory must be a size such as 512MB or 4GB, not '" + value + "'");
  }

  private static SQLException refuse(String message) {
    return SqlErrors.of(SqlErrors.CANNOT_CONNECT, message);
  }
}
