package io.herbrand.jdbc;

import static io.herbrand.jdbc.ConnectionUrl.LOCK_TIMEOUT;
import static io.herbrand.jdbc.ConnectionUrl.MEMORY;
import static io.herbrand.jdbc.ConnectionUrl.THREADS;
import static io.herbrand.jdbc.ConnectionUrl.refuse;

import io.herbrand.jdbc.remote.ServerAddress;
import io.herbrand.jdbc.wire.Protocol;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code jdbc:herbrand://HOST:PORT;user=NAME}. No message repeats what may be a password. */
final class RemoteUrl {
  static final String PREFIX = ConnectionUrl.PREFIX + "//";
  static final String USER = "user";
  static final String PASSWORD = "password";
  static final String TLS = "tls";
  static final String TLS_CA = "tls_ca";

  private static final List<String> KEYS =
      List.of(USER, PASSWORD, TLS, TLS_CA, THREADS, MEMORY, LOCK_TIMEOUT);
  private static final Pattern ADDRESS =
      Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::([0-9]{1,5}))?/?");
  private static final int MAX_PORT = 65_535;

  private RemoteUrl() {}

  static ServerAddress parse(String url, Properties info) throws SQLException {
    List<String> parts = List.of(url.substring(PREFIX.length()).split(";", -1));
    Matcher address = ADDRESS.matcher(parts.get(0));
    if (!address.matches()) {
      throw refuse(
          "the URL must name a host and a port, and no database\nhint: write "
              + PREFIX
              + "HOST:PORT, with a semicolon before each property");
    }
    int port =
        address.group(2) == null ? Protocol.DEFAULT_PORT : Integer.parseInt(address.group(2));
    if (port < 1 || port > MAX_PORT) {
      throw refuse("the port must be from 1 to " + MAX_PORT);
    }
    Map<String, String> given = properties(parts.subList(1, parts.size()), info);
    return new ServerAddress(
        address.group(1),
        port,
        usesTls(given, address.group(1)),
        given.get(TLS_CA),
        given.getOrDefault(USER, ""),
        given.getOrDefault(PASSWORD, ""),
        limits(given));
  }

  /** The URL as a connection shows it. */
  static String withoutPassword(String url) {
    return url.replaceAll("(?i);\\s*password\\s*=[^;]*", "");
  }

  private static Map<String, String> properties(List<String> pairs, Properties info)
      throws SQLException {
    Map<String, String> given = new HashMap<>();
    for (String key : KEYS) {
      String value = Objects.toString(info.get(key), info.getProperty(key, ""));
      if (!value.isBlank()) {
        given.put(key, key.equals(PASSWORD) ? value : value.strip());
      }
    }
    boolean afterPassword = false;
    for (String text : pairs) {
      String[] pair = text.split("=", 2);
      String key = pair[0].strip().toLowerCase(Locale.ROOT);
      if (KEYS.contains(key) && pair.length == 2) {
        afterPassword = key.equals(PASSWORD);
        given.put(key, afterPassword ? pair[1] : pair[1].strip());
      } else if (afterPassword && !text.isBlank()) {
        throw refuse(
            "an unknown property follows the password\n"
                + "hint: a password with a semicolon must be given apart from the URL");
      } else if (!text.isBlank()) {
        String problem = KEYS.contains(key) ? "no value for the" : "unknown";
        throw refuse(
            problem + " property '" + key + "'\nhint: there are " + String.join(", ", KEYS));
      }
    }
    return given;
  }

  /** The first request carries the password, so it leaves the machine in the clear only if told. */
  private static boolean usesTls(Map<String, String> given, String host) throws SQLException {
    boolean trusts = given.containsKey(TLS_CA);
    String tls = given.getOrDefault(TLS, String.valueOf(trusts || !Protocol.isLoopback(host)));
    if (tls.equalsIgnoreCase("true")) {
      return true;
    }
    if (!tls.equalsIgnoreCase("false")) {
      throw refuse("tls must be true or false, not '" + tls + "'");
    }
    if (trusts) {
      throw refuse("tls_ca cannot go with tls=false");
    }
    return false;
  }

  private static Map<String, Long> limits(Map<String, String> given) throws SQLException {
    Map<String, Long> limits = new TreeMap<>();
    String threads = given.get(THREADS);
    if (threads != null) {
      limits.put(Protocol.THREADS, (long) ConnectionUrl.threads(threads));
    }
    String memory = given.get(MEMORY);
    if (memory != null) {
      limits.put(Protocol.MEMORY_BYTES, ConnectionUrl.bytes(memory));
    }
    String lockTimeout = given.get(LOCK_TIMEOUT);
    if (lockTimeout != null) {
      limits.put(Protocol.LOCK_TIMEOUT_MILLIS, ConnectionUrl.time(lockTimeout).toMillis());
    }
    return limits;
  }
}
