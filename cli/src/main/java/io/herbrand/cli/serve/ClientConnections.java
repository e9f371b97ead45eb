package io.herbrand.cli.serve;

import io.herbrand.sql.FileDatabases;
import io.herbrand.sql.Session;
import io.herbrand.sql.SessionOptions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryPool;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jetty.io.EndPoint;

/**
 * The connections of a server, each known by a secret token. One is reclaimed when its client has
 * gone. One that is merely idle is closed only if it holds what others need.
 */
final class ClientConnections implements AutoCloseable {
  private static final int TOKEN_BYTES = 32;
  private static final long SWEEP_NANOS = Duration.ofMillis(200).toNanos();
  private static final long GRACE_NANOS = Duration.ofSeconds(5).toNanos();

  private final String directory;
  private final ServerLimits limits;
  private final Logins logins;
  private final MemoryPool memory;
  private final SecureRandom random = new SecureRandom();
  private final Thread sweeper = new Thread(this::sweepUntilClosed, "herbrand-sweeper");

  /** A connection that the server has closed stays while its client does, to tell it why. */
  private final Map<String, ClientConnection> byToken = new ConcurrentHashMap<>();

  private volatile boolean closed;

  ClientConnections(String directory, ServerLimits limits, Logins logins) {
    this.directory = directory;
    this.limits = limits;
    this.logins = logins;
    this.memory = new MemoryPool(limits.memoryBytes());
    sweeper.setDaemon(true);
    sweeper.start();
  }

  MemoryPool memory() {
    return memory;
  }

  /** Returns the token of a new connection, which lasts as long as the socket. */
  synchronized String open(Logins.User user, SessionOptions options, EndPoint socket) {
    if (closed) {
      throw shutdown();
    }
    makeRoom();
    Session session = FileDatabases.openSession(directory, options.withRole(user.role()));
    byte[] secret = new byte[TOKEN_BYTES];
    random.nextBytes(secret);
    String token = HexFormat.of().formatHex(secret);
    ClientConnection client =
        new ClientConnection(user, socket, session, new ClientStatements(session, limits, memory));
    byToken.put(token, client);
    client.adopt(socket);
    return token;
  }

  ClientConnection find(String token) {
    ClientConnection client = byToken.get(token);
    if (client == null) {
      throw new HerbrandException(ErrorCode.CLOSED, "there is no such connection");
    }
    return client;
  }

  private void makeRoom() {
    List<ClientConnection> open =
        byToken.values().stream().filter(client -> client.isOpen() && !client.isGone()).toList();
    if (open.size() < limits.connections()) {
      return;
    }
    ClientConnection idlest =
        open.stream()
            .map(client -> Map.entry(client, client.idleTime()))
            .max(Comparator.comparing(Map.Entry::getValue))
            .orElseThrow()
            .getKey();
    if (!isOverdue(idlest)) {
      throw new HerbrandException(
              ErrorCode.TOO_MANY_CONNECTIONS,
              "the server has its limit of " + limits.connections() + " connections")
          .withHint("close one, or start the server with a larger --max-connections");
    }
    idlest.close(closedBecause("it was idle, and another client needed its place"));
  }

  private boolean isOverdue(ClientConnection client) {
    return !limits.idleTimeout().isZero() && client.idleTime().compareTo(limits.idleTimeout()) > 0;
  }

  private void sweepUntilClosed() {
    while (!closed) {
      LockSupport.parkNanos(SWEEP_NANOS);
      try {
        logins.refresh();
        byToken.forEach(this::sweep);
      } catch (OutOfMemoryError e) {
        // The statement that filled the heap fails too, and the next round finds room.
      }
    }
  }

  private void sweep(String token, ClientConnection client) {
    if (client.isGone()) {
      client.close(closedBecause("its first socket was closed"));
      client.closeSockets();
      byToken.remove(token);
    } else if (!logins.isCurrent(client.user())) {
      client.close(closedBecause("its user was changed or removed"));
    } else if (client.isWriting() && isOverdue(client)) {
      client.close(closedBecause("it was idle in a transaction that keeps others from writing"));
    }
  }

  private static HerbrandException closedBecause(String reason) {
    return new HerbrandException(
            ErrorCode.SOURCE_LOST, "the server has closed the connection, as " + reason)
        .withHint("connect again; what was not committed is rolled back");
  }

  private static HerbrandException shutdown() {
    return new HerbrandException(ErrorCode.SHUTDOWN, "the server is shutting down");
  }

  /** Returns when the statements have noticed, as they may be reading the database's files. */
  @Override
  public synchronized void close() {
    closed = true;
    List<ClientConnection> all = List.copyOf(byToken.values());
    // All are stopped first, or a rollback would let a waiting write through.
    all.forEach(client -> client.stop(shutdown()));
    all.forEach(client -> client.close(shutdown()));
    long start = System.nanoTime();
    do {
      LockSupport.parkNanos(SWEEP_NANOS / 10);
    } while (all.stream().anyMatch(ClientConnection::isBusy)
        && System.nanoTime() - start < GRACE_NANOS);
  }
}
