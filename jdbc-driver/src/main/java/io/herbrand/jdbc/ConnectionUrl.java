package io.herbrand.jdbc;

import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.sql.SessionOptions;
import io.herbrand.storage.limit.Quantities;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;

/**
 * A parsed {@code jdbc:herbrand:mem:NAME;threads=N} or {@code jdbc:herbrand:file:DIR;threads=N}.
 *
 * @param name the directory, or the name in memory, which is empty for the connection's own
 */
record ConnectionUrl(Kind kind, String name, SessionOptions options) {
  static final String PREFIX = "jdbc:herbrand:";
  static final String THREADS = "threads";
  static final String MEMORY = "memory";
  static final String LOCK_TIMEOUT = "lock_timeout";

  private static final int MAX_THREADS = 1024;
  private static final Pattern MISPLACED_PROPERTY = Pattern.compile("[?&]\\w+=");

  /** Where the database is. */
  enum Kind {
    MEM,
    FILE;

    String prefix() {
      return PREFIX + name().toLowerCase(Locale.ROOT) + ":";
    }
  }

  /**
   * The URL's properties win over those of {@code info}. Other keys of {@code info} are passed
   * over, as tools put a user, a password and their own name there unasked.
   */
  static ConnectionUrl parse(String url, Properties info) throws SQLException {
    Kind kind = kindOf(url);
    SessionOptions options = SessionOptions.defaults();
    for (String key : List.of(THREADS, MEMORY, LOCK_TIMEOUT)) {
      String value = Objects.toString(info.get(key), info.getProperty(key, ""));
      if (!value.isBlank()) {
        options = with(options, key, value.strip());
      }
    }
    List<String> parts = List.of(url.substring(kind.prefix().length()).split(";", -1));
    for (String part : parts.subList(1, parts.size())) {
      if (!part.isBlank()) {
        String[] pair = part.split("=", 2);
        options = with(options, pair[0].strip(), pair.length == 2 ? pair[1].strip() : "");
      }
    }
    String name = parts.get(0);
    // A directory may hold '=', but one that ends like a property is a mistake.
    if (kind == Kind.MEM ? name.contains("=") : MISPLACED_PROPERTY.matcher(name).find()) {
      throw refuse(
          "a property cannot be part of a database's name\nhint: a semicolon comes before each: "
              + kind.prefix()
              + "NAME;threads=2");
    }
    return new ConnectionUrl(kind, name, options);
  }

  /** The message leaves the URL out, as it may hold a password. */
  private static Kind kindOf(String url) throws SQLException {
    for (Kind kind : Kind.values()) {
      if (url.startsWith(kind.prefix())) {
        return kind;
      }
    }
    throw refuse(
        "the URL names no kind of database\nhint: use %sNAME, %sDIR or %s//HOST:PORT"
            .formatted(Kind.MEM.prefix(), Kind.FILE.prefix(), PREFIX));
  }

  private static SessionOptions with(SessionOptions options, String key, String value)
      throws SQLException {
    return switch (key.toLowerCase(Locale.ROOT)) {
      case THREADS -> options.withThreads(threads(value));
      case MEMORY -> options.withMemoryBytes(bytes(value));
      case LOCK_TIMEOUT -> options.withLockTimeout(time(value));
      default ->
          throw refuse(
              "unknown property '" + key + "'\nhint: there are threads, memory and lock_timeout");
    };
  }

  static int threads(String value) throws SQLException {
    int count = value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : 0;
    if (count < 1 || count > MAX_THREADS) {
      throw refuse("threads must be from 1 to " + MAX_THREADS + ", not '" + value + "'");
    }
    return count;
  }

  static long bytes(String value) throws SQLException {
    return Quantities.bytes(value)
        .orElseThrow(
            () -> refuse("memory must be a size such as 512MB or 4GB, not '" + value + "'"));
  }

  static Duration time(String value) throws SQLException {
    return Quantities.time(value)
        .orElseThrow(
            () ->
                refuse(
                    "lock_timeout must be a time such as 500ms, 30s or 5min, not '" + value + "'"));
  }

  static SQLException refuse(String message) {
    return SqlErrors.of(SqlErrors.CANNOT_CONNECT, message);
  }
}
