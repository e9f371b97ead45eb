package io.herbrand.jdbc.remote;

import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.Protocol;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/**
 * As much of HTTP/1.1 as the protocol uses, on one socket. The JDK's clients keep threads, share
 * sockets and repeat requests, and none of that may happen here.
 */
final class HttpSocket {
  private static final int MAX_HEAD_BYTES = 1 << 14;
  private static final int BUFFER_BYTES = 1 << 14;
  private static final int POLL_MILLIS = 100;
  private static final String LENGTH = "content-length:";

  private final Socket transport;
  private final InputStream in;
  private final OutputStream out;
  private final String host;

  record Reply(boolean succeeded, MessageReader body) {}

  /** The two sockets differ under TLS, where closing the upper one could wait for the peer. */
  HttpSocket(Socket transport, Socket upper, String host) throws IOException {
    this.transport = transport;
    this.in = new BufferedInputStream(upper.getInputStream(), BUFFER_BYTES);
    this.out = new BufferedOutputStream(upper.getOutputStream(), BUFFER_BYTES);
    this.host = host;
  }

  /** A timeout of 0 sets no limit. After an exception the socket is of no further use. */
  Reply post(String path, String authorization, MessageWriter body, int timeoutMillis)
      throws IOException {
    return post(path, authorization, body, timeoutMillis, () -> {});
  }

  /** Likewise, and tells once if the thread is interrupted while it waits for the reply. */
  Reply post(
      String path,
      String authorization,
      MessageWriter body,
      int timeoutMillis,
      Runnable onInterrupt)
      throws IOException {
    String head =
        String.join(
            "\r\n",
            "POST " + path + " HTTP/1.1",
            "Host: " + host,
            "Authorization: " + authorization,
            "Content-Type: " + Protocol.CONTENT_TYPE,
            "Content-Length: " + body.size(),
            "\r\n");
    out.write(head.getBytes(StandardCharsets.US_ASCII));
    body.writeTo(out);
    out.flush();
    awaitReply(timeoutMillis, onInterrupt);
    transport.setSoTimeout(timeoutMillis);
    return readReply();
  }

  private void awaitReply(int timeoutMillis, Runnable onInterrupt) throws IOException {
    transport.setSoTimeout(timeoutMillis == 0 ? POLL_MILLIS : Math.min(timeoutMillis, POLL_MILLIS));
    long start = System.nanoTime();
    boolean told = false;
    while (true) {
      try {
        in.mark(1);
        if (in.read() < 0) {
          throw ended();
        }
        in.reset();
        return;
      } catch (SocketTimeoutException e) {
        if (timeoutMillis > 0 && System.nanoTime() - start >= timeoutMillis * 1_000_000L) {
          throw e;
        }
        if (!told && Thread.currentThread().isInterrupted()) {
          told = true;
          onInterrupt.run();
        }
      }
    }
  }

  private Reply readReply() throws IOException {
    String head = readHead().toLowerCase(Locale.ROOT);
    int length = -1;
    for (String line : head.lines().toList()) {
      if (line.startsWith(LENGTH)) {
        length = parseLength(line.substring(LENGTH.length()).strip());
      }
    }
    if (length < 0 || !head.contains("\ncontent-type: " + Protocol.CONTENT_TYPE)) {
      throw foreign();
    }
    byte[] body = in.readNBytes(length);
    if (body.length < length) {
      throw ended();
    }
    return new Reply(head.startsWith("http/1.1 200"), new MessageReader(body));
  }

  private String readHead() throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.length() < 4 || head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      int next = in.read();
      if (next < 0) {
        throw ended();
      }
      if (head.length() == MAX_HEAD_BYTES || (head.isEmpty() && next != 'H')) {
        throw foreign();
      }
      head.append((char) next);
    }
    return head.toString();
  }

  private static int parseLength(String digits) throws IOException {
    try {
      return Integer.parseInt(digits);
    } catch (NumberFormatException e) {
      throw foreign();
    }
  }

  private static IOException foreign() {
    return new ProtocolException("the answer is not in Herbrand's protocol");
  }

  private static IOException ended() {
    return new EOFException("the server closed the socket");
  }

  /** Also ends a {@link #post} in another thread. */
  void close() {
    try {
      transport.close();
    } catch (IOException e) {
      // Nothing was waiting to be sent, and the descriptor is free either way.
    }
  }
}
