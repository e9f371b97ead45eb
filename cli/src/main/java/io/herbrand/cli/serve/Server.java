package io.herbrand.cli.serve;

import io.herbrand.sql.FileDatabases;
import io.herbrand.sql.Session;
import io.herbrand.sql.SessionOptions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.net.Inet6Address;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.apache.calcite.avatica.server.HttpServer;
import org.apache.calcite.avatica.server.ServerCustomizer;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** A database and Avatica's HTTP server in front of it. */
final class Server implements AutoCloseable {
  private static final int SPARE_THREADS = 64;
  private static final int MAX_HEADER_BYTES = 8 << 10;
  private static final int BACKLOG = 1024;

  /** For a socket that belongs to no connection yet. */
  private static final long STRANGER_TIMEOUT_MILLIS = 20_000;

  private final ServeOptions options;
  private final Logins logins;
  private final ClientConnections clients;
  private final HttpServer http;

  /** Keeps the database open, and other processes out, while no client is connected. */
  private final Session keeper;

  private Server(ServeOptions options, @Nullable SSLContext tls, Session keeper, Logins logins) {
    this.options = options;
    this.logins = logins;
    this.keeper = keeper;
    this.clients = new ClientConnections(options.directory(), options.limits(), logins);
    RequestGate gate = new RequestGate(clients, logins, options);
    ServerCustomizer<org.eclipse.jetty.server.Server> customizer =
        jetty -> configure(jetty, gate, options, tls);
    this.http =
        HttpServer.Builder.<org.eclipse.jetty.server.Server>newBuilder()
            .withHandler(gate)
            .withPort(options.port())
            .withMaxHeaderSize(MAX_HEADER_BYTES)
            .withServerCustomizers(List.of(customizer), org.eclipse.jetty.server.Server.class)
            .build();
  }

  /**
   * Returns when it listens. The log is told how to log in, and what goes wrong for no one client.
   */
  static Server start(ServeOptions options, Consumer<String> log) {
    Path certificate = options.certificate();
    SSLContext tls =
        certificate == null ? null : TlsCredentials.context(certificate, options.key());
    Server server = open(options, tls, log);
    try {
      server.http.start();
      return server;
    } catch (RuntimeException e) {
      server.close();
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      throw new HerbrandException(
              ErrorCode.IO,
              "cannot listen on %s:%s: %s"
                  .formatted(server.host(), options.port(), root.getMessage()))
          .withHint("choose another --port; 0 picks a free one");
    }
  }

  private static Server open(ServeOptions options, @Nullable SSLContext tls, Consumer<String> log) {
    Path users = options.users();
    // A file that was named is read first, so that a mistake in it creates no database.
    Logins logins = options.trusts() ? new Logins.Trusting() : null;
    if (users != null) {
      logins = new PasswordLogins(users, log);
    }
    Path directory = ServeOptions.pathOf(options.directory());
    Session keeper = FileDatabases.openSession(options.directory(), SessionOptions.defaults());
    try {
      if (logins == null) {
        logins = new PasswordLogins(DefaultUsers.fileIn(directory, log), log);
      }
      return new Server(options, tls, keeper, logins);
    } catch (RuntimeException e) {
      keeper.close();
      throw e;
    }
  }

  private static void configure(
      org.eclipse.jetty.server.Server jetty,
      RequestGate gate,
      ServeOptions options,
      @Nullable SSLContext tls) {
    // Only a connection's sockets can hold a thread for long, so a cancel always finds one.
    ((QueuedThreadPool) jetty.getThreadPool())
        .setMaxThreads(options.limits().connections() * ServerLimits.SOCKETS + SPARE_THREADS);
    jetty.setHandler(gate);
    ServerConnector connector = (ServerConnector) jetty.getConnectors()[0];
    connector.setHost(options.address().getHostAddress());
    connector.setIdleTimeout(STRANGER_TIMEOUT_MILLIS);
    connector.setAcceptQueueSize(BACKLOG);
    // A refusal needs only the headers.
    connector
        .getConnectionFactory(HttpConnectionFactory.class)
        .getHttpConfiguration()
        .setDelayDispatchUntilContent(false);
    if (tls != null) {
      SslContextFactory.Server factory = new SslContextFactory.Server();
      factory.setSslContext(tls);
      factory.setRenegotiationAllowed(false);
      connector.addFirstConnectionFactory(
          new SslConnectionFactory(factory, connector.getDefaultProtocol()));
    }
  }

  int port() {
    return http.getPort();
  }

  String url() {
    String url = "jdbc:herbrand://" + host() + ":" + port();
    boolean tls = options.certificate() != null;
    return tls || !options.address().isLoopbackAddress() ? url + ";tls=" + tls : url;
  }

  private String host() {
    String address = options.address().getHostAddress();
    return options.address() instanceof Inet6Address ? "[" + address + "]" : address;
  }

  /** Stops the statements, rolls back, and closes the database. */
  @Override
  public void close() {
    try {
      clients.close();
      logins.close();
      http.stop();
    } finally {
      keeper.close();
    }
  }
}
