package io.herbrand.cli.serve;

import io.herbrand.jdbc.client.ProductVersion;
import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.Protocol;
import io.herbrand.jdbc.wire.WireCall;
import io.herbrand.jdbc.wire.WireErrors;
import io.herbrand.sql.SessionOptions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import javax.servlet.AsyncContext;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.server.AvaticaHandler;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.AbstractHandler;

/**
 * Lets a request through to its connection, or refuses it by its headers. It reads no body before
 * it knows the connection, so a stranger holds neither a thread nor memory.
 */
final class RequestGate extends AbstractHandler implements AvaticaHandler {
  /** How much larger than its bytes a request of small numbers is once it is decoded. */
  private static final int DECODED_BYTES_PER_BYTE = 12;

  /** A request up to this size takes nothing from the pool, so a cancel works when that is full. */
  private static final int SMALL_REQUEST_BYTES = 16 << 10;

  private final ClientConnections clients;
  private final Logins logins;
  private final ServerLimits limits;
  private final boolean anyoneMayLogIn;

  RequestGate(ClientConnections clients, Logins logins, ServeOptions options) {
    this.clients = clients;
    this.logins = logins;
    this.limits = options.limits();
    this.anyoneMayLogIn = options.trusts();
  }

  @Override
  public void setServerRpcMetadata(Service.RpcMetadataResponse metadata) {
    // It names the server's host, which no reply of ours holds.
  }

  @Override
  public void handle(
      String path, Request request, HttpServletRequest same, HttpServletResponse response)
      throws IOException {
    request.setHandled(true);
    try {
      refuseBrowsers(request);
      WireCall call = callAt(path);
      if (call == WireCall.OPEN) {
        open(request, response);
      } else {
        reply(response, HttpServletResponse.SC_OK, answer(call, request));
      }
    } catch (RuntimeException e) {
      refuse(response, e);
    } catch (OutOfMemoryError e) {
      refuse(response, new HerbrandException(ErrorCode.OUT_OF_MEMORY, "the server's heap is full"));
    }
  }

  /**
   * A page on another origin cannot send our content type without a preflight, which fails here. A
   * page whose own name has been pointed at this machine shows that name as the host. Where there
   * are users, any name will do, as the page has no password.
   */
  private void refuseBrowsers(Request request) {
    if (!request.getMethod().equals("POST")
        || request.getHeader("Origin") != null
        || !Protocol.CONTENT_TYPE.equals(request.getHeader("Content-Type"))) {
      throw new HerbrandException(
          ErrorCode.NOT_PERMITTED, "this is a Herbrand server, which only its JDBC driver can use");
    }
    String host = Objects.requireNonNullElse(request.getHeader("Host"), "");
    if (anyoneMayLogIn && !Protocol.isLoopback(host)) {
      throw new HerbrandException(
              ErrorCode.NOT_PERMITTED, "a server with --trust answers to no other name")
          .withHint("connect to localhost or 127.0.0.1");
    }
  }

  private static WireCall callAt(String path) {
    for (WireCall call : WireCall.values()) {
      if (call.path().equals(path)) {
        return call;
      }
    }
    throw new HerbrandException(
            ErrorCode.PROTOCOL_VIOLATION,
            "the server, of version " + ProductVersion.CURRENT.text() + ", does not know this call")
        .withHint("use a driver that is no newer than the server");
  }

  /** No thread of the server waits while the password is hashed. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback itself answers a failure.
  private void open(Request request, HttpServletResponse response) {
    SessionOptions asked = optionsOf(request);
    String[] login = decode(credentials(request, Protocol.LOGIN_SCHEME)).split(":", 2);
    CompletableFuture<Logins.User> user =
        logins.check(login[0], login.length == 2 ? login[1] : "", request.getRemoteAddr());
    EndPoint socket = request.getHttpChannel().getEndPoint();
    AsyncContext later = request.startAsync();
    later.setTimeout(0);
    user.whenCompleteAsync(
        (found, failure) -> welcome(user, asked, socket, response, later),
        getServer().getThreadPool());
  }

  private void welcome(
      CompletableFuture<Logins.User> user,
      SessionOptions asked,
      EndPoint socket,
      HttpServletResponse response,
      AsyncContext later) {
    try {
      try {
        String token = clients.open(user.join(), asked, socket);
        MessageWriter reply = new MessageWriter().text(token).number(limits.requestBytes());
        reply(response, HttpServletResponse.SC_OK, reply.text(ProductVersion.CURRENT.text()));
      } catch (RuntimeException e) {
        refuse(response, e);
      }
    } catch (IOException e) {
      socket.close();
    } finally {
      later.complete();
    }
  }

  /** A client may lower its share of the machine, but not raise it. */
  private SessionOptions optionsOf(Request request) {
    SessionOptions most = SessionOptions.defaults().withMemoryBytes(limits.memoryBytes());
    long threads = parameter(request, Protocol.THREADS, most.limits().threads());
    long memory = parameter(request, Protocol.MEMORY_BYTES, most.limits().memoryBytes());
    long lockMillis =
        parameter(request, Protocol.LOCK_TIMEOUT_MILLIS, most.lockTimeout().toMillis());
    return most.withThreads((int) Math.max(1, Math.min(threads, most.limits().threads())))
        .withMemoryBytes(Math.max(1, Math.min(memory, most.limits().memoryBytes())))
        .withLockTimeout(Duration.ofMillis(Math.min(lockMillis, Integer.MAX_VALUE)));
  }

  private static long parameter(Request request, String name, long otherwise) {
    String text = Objects.requireNonNullElse(request.getParameter(name), String.valueOf(otherwise));
    try {
      return Math.max(0, Long.parseLong(text));
    } catch (NumberFormatException e) {
      throw MessageReader.malformed(name + " is no number");
    }
  }

  private static String credentials(Request request, String scheme) {
    String header = request.getHeader("Authorization");
    return header != null && header.startsWith(scheme) ? header.substring(scheme.length()) : "";
  }

  private static String decode(String base64) {
    try {
      return new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw MessageReader.malformed("the login is not in Base64");
    }
  }

  private MessageWriter answer(WireCall call, Request request) throws IOException {
    ClientConnection client = clients.find(credentials(request, Protocol.TOKEN_SCHEME));
    client.adopt(request.getHttpChannel().getEndPoint());
    long length = request.getContentLengthLong();
    if (length < 0 || length > limits.requestBytes()) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED,
          "a request must state its length, which can be %d bytes at most"
              .formatted(limits.requestBytes()));
    }
    InputStream body = request.getInputStream();
    if (length <= SMALL_REQUEST_BYTES) {
      return client.answer(call, new MessageReader(body.readNBytes((int) length)));
    }
    try (MemoryShare<MessageReader> share = new MemoryShare<>(new RunContext(), clients.memory())) {
      try {
        share.charge(length * DECODED_BYTES_PER_BYTE);
      } catch (HerbrandException e) {
        // The driver reads no reply before it has sent everything.
        body.skipNBytes(length);
        throw e.withHint("send smaller batches, or start the server with more --memory");
      }
      share.keep(new MessageReader(body.readNBytes((int) length)));
      return client.answer(call, share.get());
    }
  }

  private static void refuse(HttpServletResponse response, RuntimeException failure)
      throws IOException {
    reply(
        response,
        HttpServletResponse.SC_BAD_REQUEST,
        WireErrors.write(new MessageWriter(), failure));
  }

  private static void reply(HttpServletResponse response, int status, MessageWriter body)
      throws IOException {
    response.setStatus(status);
    response.setContentType(Protocol.CONTENT_TYPE);
    response.setContentLength(body.size());
    body.writeTo(response.getOutputStream());
  }
}
