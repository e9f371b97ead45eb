package io.herbrand.cli.serve;

import io.herbrand.jdbc.wire.KeepAlive;
import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.WireCall;
import io.herbrand.sql.Session;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.io.EndPoint;

/** The server's side of one connection: its user, its sockets and its session. */
final class ClientConnection {
  /** How long a client whose connection was closed can still learn why. */
  private static final long CLOSED_SOCKET_MILLIS = Duration.ofHours(1).toMillis();

  /**
   * How long the last replies have, after which a client that has said goodbye loses its sockets.
   */
  private static final Duration LINGER = Duration.ofSeconds(2);

  private final Logins.User user;
  private final EndPoint firstSocket;
  private final Session session;
  private final ClientStatements statements;
  private final List<EndPoint> sockets = new ArrayList<>();
  private volatile boolean closedByClient;
  private int runningCalls;
  private long lastCallNanos = System.nanoTime();

  ClientConnection(
      Logins.User user, EndPoint firstSocket, Session session, ClientStatements statements) {
    this.user = user;
    this.firstSocket = firstSocket;
    this.session = session;
    this.statements = statements;
  }

  Logins.User user() {
    return user;
  }

  /** Lets a socket stay open however long it idles: a driver could not tell what it had sent. */
  synchronized void adopt(EndPoint socket) {
    statements.checkNotStopped();
    if (sockets.contains(socket)) {
      return;
    }
    sockets.removeIf(each -> !each.isOpen());
    if (sockets.size() == ServerLimits.SOCKETS) {
      throw new HerbrandException(
          ErrorCode.TOO_MANY_CONNECTIONS,
          "a connection can have " + ServerLimits.SOCKETS + " sockets");
    }
    sockets.add(socket);
    socket.setIdleTimeout(0);
    Object transport = socket.getTransport();
    while (transport instanceof EndPoint lower) {
      transport = lower.getTransport();
    }
    try {
      KeepAlive.enable(((SocketChannel) transport).socket());
    } catch (IOException e) {
      socket.close();
    }
  }

  MessageWriter answer(WireCall call, MessageReader in) {
    statements.checkNotStopped();
    if (call == WireCall.PING) {
      // It does not count as work, or a pool's pings would keep a forgotten transaction open.
      return new MessageWriter();
    }
    noteCalls(1);
    try {
      return dispatch(call, in);
    } finally {
      noteCalls(-1);
    }
  }

  private MessageWriter dispatch(WireCall call, MessageReader in) {
    MessageWriter out = new MessageWriter();
    switch (call) {
      case OPEN, PING -> throw new IllegalArgumentException(call + " needs no session");
      case CLOSE -> {
        closedByClient = true;
        close(new HerbrandException(ErrorCode.CLOSED, "the connection is closed"));
      }
      case CANCEL -> statements.cancel(in.number());
      case RELEASE -> statements.release(in.number());
      case SET_AUTO_COMMIT -> session.setAutoCommit(in.bool());
      case SET_READ_ONLY -> session.setReadOnly(in.bool());
      case SET_SCHEMA -> session.setSchema(in.text());
      case COMMIT -> session.commit();
      case ROLLBACK -> session.rollback();
      case PREPARE -> statements.prepare(in, out);
      case DESCRIBE -> statements.describe(in, out);
      case RUN -> statements.run(in, out);
      case RUN_BATCH -> statements.runBatch(in, out);
      case EXECUTE -> statements.execute(in, out);
      case EXECUTE_BATCH -> statements.executeBatch(in, out);
      case LIST -> statements.list(in, out);
      case FETCH -> statements.fetch(in.number(), out);
    }
    return out;
  }

  private synchronized void noteCalls(int more) {
    runningCalls += more;
    lastCallNanos = System.nanoTime();
  }

  synchronized boolean isBusy() {
    return runningCalls > 0;
  }

  synchronized Duration idleTime() {
    return isBusy() ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - lastCallNanos);
  }

  boolean isWriting() {
    return session.isWriting();
  }

  boolean isOpen() {
    return !statements.isStopped();
  }

  /** Whether the client has hung up, died, or stopped answering the kernel's probes. */
  boolean isGone() {
    return !firstSocket.isOpen() || (closedByClient && idleTime().compareTo(LINGER) > 0);
  }

  /** Makes the running and all later statements fail with this error, or with an earlier one. */
  void stop(HerbrandException reason) {
    statements.stop(reason);
  }

  /** Stops, and rolls back. */
  void close(HerbrandException reason) {
    stop(reason);
    session.close();
    for (EndPoint socket : sockets()) {
      if (socket.getIdleTimeout() == 0) {
        socket.setIdleTimeout(CLOSED_SOCKET_MILLIS);
      }
    }
  }

  void closeSockets() {
    sockets().forEach(EndPoint::close);
  }

  private synchronized List<EndPoint> sockets() {
    return List.copyOf(sockets);
  }
}
