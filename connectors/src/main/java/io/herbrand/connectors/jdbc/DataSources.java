package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Opens the databases of {@code #import} and {@code #export}, which are given as a JDBC URL, or by
 * their name in an {@code odbc.ini}.
 */
public final class DataSources {
  private static final Pattern HOST = Pattern.compile("[\\w.-]+|\\[[\\p{XDigit}:.]+\\]");
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_ .-]*");

  private final Map<String, String> environment;
  private final Path home;

  DataSources(Map<String, String> environment, Path home) {
    this.environment = environment;
    this.home = home;
  }

  /** An empty user or password leaves the matter to the URL or the {@code odbc.ini}. */
  public static SourceDatabase open(String nameOrUrl, String user, String password) {
    if (nameOrUrl.contains(":")) {
      return SourceDatabase.of(nameOrUrl, user, password);
    }
    DataSources sources =
        new DataSources(System.getenv(), Path.of(System.getProperty("user.home")));
    return new SourceDatabase(sources.find(nameOrUrl, user, password));
  }

  SourceLogin find(String name, String user, String password) {
    List<Path> files = places("odbc.ini", environment.get("ODBCINI"));
    IniSection entry = IniSection.first(files, name);
    if (entry == null) {
      String searched = files.stream().map(Path::toString).collect(Collectors.joining(", "));
      // What fails to be a name may be a connection string, with a password in it.
      String shown = NAME.matcher(name).matches() ? name : "of that name";
      throw new HerbrandException(
              ErrorCode.SOURCE_UNREACHABLE, "there is no data source " + shown + " in " + searched)
          .withHint(
              "set ODBCINI to its odbc.ini, or write a URL such as \"jdbc:postgresql://host/database\"");
    }
    if (!entry.get("url").isEmpty()) {
      refuseTlsKeys(entry, Set.of());
    }
    return new SourceLogin(
        entry.get("url").isEmpty() ? url(entry) : entry.get("url"),
        user.isEmpty() ? entry.get("user", "username", "uid") : user,
        password.isEmpty() ? entry.get("password", "pwd") : password,
        entry.isOn("readonly"));
  }

  private String url(IniSection entry) {
    String scheme = scheme(entry);
    String host = entry.get("server", "servername", "host");
    if (host.isEmpty() || host.startsWith("/")) {
      // The drivers cannot use a Unix socket.
      host = "localhost";
    } else if (host.matches("[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,}")) {
      host = "[" + host + "]";
    }
    String port = entry.get("port");
    if (!HOST.matcher(host).matches() || !port.matches("\\d{0,5}")) {
      throw entry
          .error("has no valid Server and Port")
          .withHint("give one host's name, and a number");
    }
    String url = "jdbc:" + scheme + "://" + host + (port.matches("0?") ? "" : ":" + port);
    url += "/" + encode(entry.get("database", "db"));
    String options = scheme.equals("mysql") ? mySqlOptions(entry) : postgresOptions(entry);
    return url + options.replaceFirst("&", "?");
  }

  private static String postgresOptions(IniSection entry) {
    refuseTlsKeys(entry, Set.of("sslmode", "ssl-mode", "sslrootcert"));
    return option("sslmode", entry.get("sslmode", "ssl-mode"))
        + option("sslrootcert", entry.get("sslrootcert"))
        + option("readOnly", entry.isOn("readonly") ? "true" : "");
  }

  private static String mySqlOptions(IniSection entry) {
    refuseTlsKeys(entry, Set.of("sslmode", "ssl-mode", "sslverify", "forcetls"));
    String mode = entry.get("sslmode", "ssl-mode");
    if (entry.isOn("sslverify")) {
      mode = "VERIFY_IDENTITY";
    } else if (mode.isEmpty() && entry.isOn("forcetls")) {
      mode = "REQUIRED";
    }
    return option("sslMode", mode);
  }

  private static String option(String name, String value) {
    return value.isEmpty() ? "" : "&" + name + "=" + encode(value);
  }

  /** To ignore such a key would be to connect with less protection than it asks for. */
  private static void refuseTlsKeys(IniSection entry, Set<String> understood) {
    for (String key : entry.keys()) {
      String value = entry.get(key);
      boolean aboutTls =
          TlsOptions.isAboutTls(key) || (key.equals("pqopt") && value.contains("ssl"));
      if (aboutTls && !understood.contains(key) && !value.equals("0")) {
        throw entry
            .error("has the key " + key + ", which cannot be passed on to a JDBC driver")
            .withHint("remove it, and give the options for TLS in a line URL = jdbc:...");
      }
    }
  }

  /** The driver is a library's path, or a name that {@code odbcinst.ini} explains. */
  private String scheme(IniSection entry) {
    String driver = entry.get("driver");
    List<Path> files = new ArrayList<>(List.of(entry.file().resolveSibling("odbcinst.ini")));
    files.addAll(places("odbcinst.ini", null));
    IniSection installed = IniSection.first(files, driver.replaceAll("[{}]", ""));
    String library = installed == null ? "" : installed.get("driver", "driver64");
    for (String clue : List.of(library, driver)) {
      String last = clue.substring(clue.lastIndexOf('/') + 1);
      if (last.matches("(?i).*(mysql|myodbc|maria|maodbc).*")) {
        return "mysql";
      } else if (last.matches("(?i).*(postgres|psql|pgsql).*")) {
        return "postgresql";
      }
    }
    throw entry
        .error("has a Driver that is neither PostgreSQL's nor MySQL's")
        .withHint("add a line such as URL = jdbc:h2:/data/shop");
  }

  /** Where unixODBC and iODBC look: the user's files first, then the system's. */
  private List<Path> places(String fileName, @Nullable String chosen) {
    List<Path> files = new ArrayList<>();
    if (chosen != null && !chosen.isEmpty()) {
      files.add(Path.of(chosen));
    }
    files.add(home.resolve("." + fileName));
    files.add(home.resolve("Library/ODBC").resolve(fileName));
    String system = environment.getOrDefault("ODBCSYSINI", "");
    for (String folder :
        system.isEmpty()
            ? List.of("/etc", "/usr/local/etc", "/opt/homebrew/etc", "/Library/ODBC")
            : List.of(system)) {
      files.add(Path.of(folder, fileName));
    }
    return files;
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
