package io.herbrand.jdbc;

import io.herbrand.jdbc.backend.EmbeddedBackend;
import io.herbrand.jdbc.client.AvaticaDriver;
import io.herbrand.jdbc.client.ProductVersion;
import io.herbrand.jdbc.remote.RemoteBackend;
import io.herbrand.jdbc.remote.ServerAddress;
import io.herbrand.jdbc.remote.ServerLink;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.sql.Database;
import io.herbrand.sql.FileDatabases;
import io.herbrand.sql.Session;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The driver for {@code jdbc:herbrand:} URLs. {@link DriverManager} finds it on the class path. */
public final class HerbrandDriver implements Driver {
  /** Never emptied: a pool may close its last connection at any time and expects its data after. */
  private static final Map<String, Database> NAMED_DATABASES = new ConcurrentHashMap<>();

  static {
    try {
      DriverManager.registerDriver(new HerbrandDriver(), RecordCaches::displace);
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    return open(url, info == null ? new Properties() : info, DriverManager.getLoginTimeout());
  }

  static Connection open(String url, Properties given, int loginSeconds) throws SQLException {
    if (url.startsWith(RemoteUrl.PREFIX)) {
      ServerAddress target = RemoteUrl.parse(url, given);
      ServerLink link = SqlErrors.unwrapping(() -> ServerLink.open(target, loginSeconds));
      return AvaticaDriver.connect(
          RemoteUrl.withoutPassword(url), connection -> new RemoteBackend(connection, link));
    }
    ConnectionUrl parsed = ConnectionUrl.parse(url, given);
    Session session = SqlErrors.unwrapping(() -> openSession(parsed));
    return AvaticaDriver.connect(url, connection -> new EmbeddedBackend(connection, session));
  }

  private static Session openSession(ConnectionUrl url) {
    if (url.kind() == ConnectionUrl.Kind.FILE) {
      return FileDatabases.openSession(url.name(), url.options());
    }
    Database database =
        url.name().isEmpty()
            ? new Database()
            : NAMED_DATABASES.computeIfAbsent(url.name(), name -> new Database());
    return database.openSession(url.options());
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw ConnectionUrl.refuse("the URL is null");
    }
    return url.startsWith(ConnectionUrl.PREFIX);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties info) {
    Map<String, String> descriptions = new LinkedHashMap<>();
    descriptions.put(ConnectionUrl.THREADS, "The threads of one statement. Default: every core.");
    descriptions.put(
        ConnectionUrl.MEMORY,
        "The working memory of one statement, such as 512MB. Default: two thirds of the heap.");
    descriptions.put(
        ConnectionUrl.LOCK_TIMEOUT,
        "How long a write waits for another transaction, or 0 for no limit. Default: 30s.");
    if (url != null && url.startsWith(RemoteUrl.PREFIX)) {
      descriptions.put(RemoteUrl.USER, "The name to log in with.");
      descriptions.put(RemoteUrl.PASSWORD, "That user's password.");
      descriptions.put(
          RemoteUrl.TLS, "true if the server uses TLS. Default: true, but on loopback.");
      descriptions.put(
          RemoteUrl.TLS_CA, "A PEM file of the only certificates to trust. It turns TLS on.");
    }
    List<DriverPropertyInfo> properties = new ArrayList<>();
    for (String name : descriptions.keySet()) {
      DriverPropertyInfo property =
          new DriverPropertyInfo(name, info == null ? null : info.getProperty(name));
      property.description = descriptions.get(name);
      properties.add(property);
    }
    return properties.toArray(DriverPropertyInfo[]::new);
  }

  @Override
  public int getMajorVersion() {
    return ProductVersion.CURRENT.major();
  }

  @Override
  public int getMinorVersion() {
    return ProductVersion.CURRENT.minor();
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("the driver does not log");
  }
}
