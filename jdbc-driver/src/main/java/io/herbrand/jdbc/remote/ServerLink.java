package io.herbrand.jdbc.remote;

import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.NoticedFailure;
import io.herbrand.jdbc.wire.Protocol;
import io.herbrand.jdbc.wire.WireCall;
import io.herbrand.jdbc.wire.WireErrors;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The sockets of one connection to a server. When one fails, all are closed for good: the server
 * then rolls back, and no later call can land in another transaction than its caller thinks.
 */
public final class ServerLink {
  private static final int CONTROL_TIMEOUT_MILLIS = 30_000;
  private static final int CLOSE_WAIT_SECONDS = 2;

  private final ServerAddress target;
  private final Dialer dialer;
  private final HttpSocket control;
  private final String authorization;
  private final long maxRequestBytes;
  private final String serverVersion;
  private final AtomicLong numbers = new AtomicLong();
  private final Semaphore running = new Semaphore(Protocol.MAX_RUNNING, true);
  private final List<HttpSocket> workers = new ArrayList<>();
  private final Deque<HttpSocket> idle = new ArrayDeque<>();
  private volatile int networkTimeoutMillis;
  private volatile @Nullable HerbrandException ended;

  private ServerLink(
      ServerAddress target, Dialer dialer, HttpSocket control, MessageReader welcome) {
    this.target = target;
    this.dialer = dialer;
    this.control = control;
    this.authorization = Protocol.TOKEN_SCHEME + welcome.text();
    this.maxRequestBytes = welcome.number();
    this.serverVersion = welcome.text();
  }

  /** Connects and logs in. */
  public static ServerLink open(ServerAddress target, int loginSeconds) {
    Dialer dialer = new Dialer(target, loginSeconds);
    StringJoiner path = new StringJoiner("&", WireCall.OPEN.path() + "?", "");
    target.limits().forEach((name, value) -> path.add(name + "=" + value));
    byte[] login = (target.user() + ":" + target.password()).getBytes(StandardCharsets.UTF_8);
    String credentials = Protocol.LOGIN_SCHEME + Base64.getEncoder().encodeToString(login);
    try {
      HttpSocket socket = dialer.dial();
      try {
        HttpSocket.Reply reply =
            socket.post(path.toString(), credentials, new MessageWriter(), dialer.timeoutMillis());
        return new ServerLink(target, dialer, socket, bodyOf(reply));
      } catch (IOException | RuntimeException e) {
        socket.close();
        throw e;
      }
    } catch (IOException e) {
      throw new HerbrandException(
              ErrorCode.SOURCE_UNREACHABLE, "cannot connect to " + target + ": " + describe(e))
          .withHint(hintFor(e, target));
    }
  }

  private static String hintFor(IOException failure, ServerAddress target) {
    if (failure instanceof ConnectException
        || failure instanceof UnknownHostException
        || failure instanceof SocketTimeoutException) {
      return "check the host and the port, and that 'herbrand serve' runs there";
    }
    if (failure.getCause() instanceof CertificateException) {
      return "the certificate must name this host; to trust your own, add ;tls_ca=FILE.pem";
    }
    return target.tls()
        ? "if the server has no certificate, add ;tls=false, which sends the password in the clear"
        : "if the server uses TLS, add ;tls=true";
  }

  private static String describe(IOException failure) {
    if (failure instanceof UnknownHostException) {
      return "the host is unknown";
    }
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return String.valueOf(root.getMessage());
  }

  private static MessageReader bodyOf(HttpSocket.Reply reply) {
    if (!reply.succeeded()) {
      MessageReader body = reply.body();
      RuntimeException failure = new SqlErrors.Unchecked(WireErrors.read(body));
      throw body.hasMore() ? new NoticedFailure(failure, body.list(MessageReader::text)) : failure;
    }
    return reply.body();
  }

  String user() {
    return target.user();
  }

  String serverVersion() {
    return serverVersion;
  }

  /** A new number for a prepared statement or an execution. */
  long nextNumber() {
    return numbers.incrementAndGet();
  }

  void setNetworkTimeout(int millis) {
    networkTimeoutMillis = millis;
  }

  /** A call that may take long. Several threads can each make one. */
  MessageReader call(WireCall call, MessageWriter body) {
    return call(call, body, () -> {});
  }

  MessageReader call(WireCall call, MessageWriter body, Runnable onInterrupt) {
    if (body.size() > maxRequestBytes) {
      throw new HerbrandException(
              ErrorCode.LIMIT_EXCEEDED,
              "the request has %d bytes, and the server takes %d"
                  .formatted(body.size(), maxRequestBytes))
          .withHint("send smaller batches, or start the server with a larger --max-request");
    }
    running.acquireUninterruptibly();
    try {
      HttpSocket socket = takeWorker();
      HttpSocket.Reply reply =
          socket.post(call.path(), authorization, body, networkTimeoutMillis, onInterrupt);
      giveBack(socket);
      return bodyOf(reply);
    } catch (IOException e) {
      throw lose(e);
    } finally {
      running.release();
    }
  }

  /** Cancels or releases. That needs no report of a failure: a lost connection has done both. */
  void tell(WireCall call, long number) {
    control(call, new MessageWriter().number(number), controlTimeoutMillis());
  }

  boolean ping(int timeoutSeconds) {
    int millis = timeoutSeconds == 0 ? controlTimeoutMillis() : Dialer.millis(timeoutSeconds);
    return control(WireCall.PING, new MessageWriter(), millis);
  }

  /** Returns when the server has rolled back, or has failed to answer. */
  void close() {
    if (control(WireCall.CLOSE, new MessageWriter(), controlTimeoutMillis())) {
      awaitRunningCalls();
    }
    abort();
  }

  /** Their replies say whether they were cancelled or had taken effect. */
  private void awaitRunningCalls() {
    try {
      if (running.tryAcquire(Protocol.MAX_RUNNING, CLOSE_WAIT_SECONDS, TimeUnit.SECONDS)) {
        running.release(Protocol.MAX_RUNNING);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits for nothing. The server rolls back when it sees the sockets close. */
  void abort() {
    end(new HerbrandException(ErrorCode.CLOSED, "the connection is closed"));
  }

  private int controlTimeoutMillis() {
    int millis = networkTimeoutMillis;
    return millis > 0 ? millis : CONTROL_TIMEOUT_MILLIS;
  }

  private boolean control(WireCall call, MessageWriter body, int timeoutMillis) {
    synchronized (control) {
      try {
        return ended == null
            && control.post(call.path(), authorization, body, timeoutMillis).succeeded();
      } catch (IOException e) {
        lose(e);
        return false;
      }
    }
  }

  private HttpSocket takeWorker() throws IOException {
    synchronized (this) {
      checkOpen();
      if (!idle.isEmpty()) {
        return idle.pop();
      }
    }
    HttpSocket socket = dialer.dial();
    synchronized (this) {
      if (ended != null) {
        socket.close();
      }
      checkOpen();
      workers.add(socket);
      return socket;
    }
  }

  private synchronized void giveBack(HttpSocket socket) {
    idle.push(socket);
  }

  private void checkOpen() {
    HerbrandException reason = ended;
    if (reason != null) {
      throw reason;
    }
  }

  private HerbrandException lose(IOException cause) {
    return end(
        new HerbrandException(
                ErrorCode.SOURCE_LOST,
                "the connection to " + target + " is lost: " + describe(cause))
            .withHint(
                "connect again. An open transaction is rolled back,"
                    + " but a commit that was under way may have taken effect"));
  }

  /** Returns the first reason that was given. */
  private synchronized HerbrandException end(HerbrandException reason) {
    HerbrandException first = ended == null ? reason : ended;
    ended = first;
    control.close();
    workers.forEach(HttpSocket::close);
    return first;
  }
}
