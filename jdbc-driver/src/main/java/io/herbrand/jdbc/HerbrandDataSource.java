package io.herbrand.jdbc;

import java.io.PrintWriter;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Opens connections to the database at a URL, for pools and containers that configure a bean. */
public final class HerbrandDataSource implements DataSource, Serializable {
  private static final long serialVersionUID = 1L;

  private @Nullable String url;
  private @Nullable String user;
  private @Nullable String password;
  private int loginTimeout;
  private transient @Nullable PrintWriter logWriter;

  public @Nullable String getUrl() {
    return url;
  }

  /** Any URL that {@link HerbrandDriver} takes, with its properties. */
  public void setUrl(@Nullable String url) {
    this.url = url;
  }

  public @Nullable String getUser() {
    return user;
  }

  public void setUser(@Nullable String user) {
    this.user = user;
  }

  public @Nullable String getPassword() {
    return password;
  }

  public void setPassword(@Nullable String password) {
    this.password = password;
  }

  @Override
  public Connection getConnection() throws SQLException {
    return getConnection(user, password);
  }

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    Properties login = new Properties();
    if (user != null) {
      login.setProperty(RemoteUrl.USER, user);
    }
    if (password != null) {
      login.setProperty(RemoteUrl.PASSWORD, password);
    }
    if (url == null || !url.startsWith(ConnectionUrl.PREFIX)) {
      throw ConnectionUrl.refuse(
          "the data source has no URL of this driver\nhint: set url to one that starts with "
              + ConnectionUrl.PREFIX);
    }
    return HerbrandDriver.open(
        url, login, loginTimeout == 0 ? DriverManager.getLoginTimeout() : loginTimeout);
  }

  @Override
  public int getLoginTimeout() {
    return loginTimeout;
  }

  /** How long to wait for a server. With 0, the timeout of {@link DriverManager} holds. */
  @Override
  public void setLoginTimeout(int seconds) {
    this.loginTimeout = seconds;
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  /** Nothing is ever written to it. */
  @Override
  public void setLogWriter(@Nullable PrintWriter writer) {
    this.logWriter = writer;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("the driver does not log");
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw new SQLException("the data source is no " + type.getName());
    }
    return type.cast(this);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type.isInstance(this);
  }
}
