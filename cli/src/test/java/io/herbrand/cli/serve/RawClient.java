package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.jdbc.backend.ExecutionRequest;
import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.Protocol;
import io.herbrand.jdbc.wire.WireCall;
import io.herbrand.jdbc.wire.WireDescriptions;
import io.herbrand.jdbc.wire.WireErrors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends the server what the driver never would. */
final class RawClient implements AutoCloseable {
  static final String HEADERS =
      "Host: localhost\r\nContent-Type: " + Protocol.CONTENT_TYPE + "\r\n";

  private static final Pattern LENGTH = Pattern.compile("Content-Length: ([0-9]+)");

  private final Socket socket;

  /**
   * A reply.
   *
   * @param hex its body
   */
  record Reply(String head, String hex) {
    MessageReader body() {
      return new MessageReader(HexFormat.of().parseHex(hex));
    }

    /** The SQLSTATE, or "ok". */
    String state() {
      return head.startsWith("HTTP/1.1 200") ? "ok" : WireErrors.read(body()).getSQLState();
    }
  }

  RawClient(Server server) throws IOException {
    socket = new Socket(InetAddress.getByName("127.0.0.1"), server.port());
  }

  /** Returns the connection's token. */
  String open(String user) throws IOException {
    byte[] login = (user + ":" + user + "-pw").getBytes(StandardCharsets.UTF_8);
    String header = "Authorization: Basic " + Base64.getEncoder().encodeToString(login) + "\r\n";
    Reply reply = send("POST /v1/open", HEADERS + header, new MessageWriter());
    assertThat(reply.state()).isEqualTo("ok");
    return reply.body().text();
  }

  Reply call(String token, WireCall call, MessageWriter body) throws IOException {
    return send("POST " + call.path(), HEADERS + "Authorization: Bearer " + token + "\r\n", body);
  }

  static MessageWriter terms(long execution) {
    MessageWriter out = new MessageWriter().number(execution);
    WireDescriptions.writeRequest(
        out, new ExecutionRequest(ExecutionRequest.Expecting.EITHER, 0, 0));
    return out;
  }

  Reply send(String methodAndPath, String headers, MessageWriter body) throws IOException {
    return send(methodAndPath, headers + "Content-Length: " + body.size() + "\r\n", bytes(body));
  }

  Reply send(String methodAndPath, String headers, byte[] body) throws IOException {
    ByteArrayOutputStream request = new ByteArrayOutputStream();
    String head = methodAndPath + " HTTP/1.1\r\n" + headers + "\r\n";
    request.writeBytes(head.getBytes(StandardCharsets.UTF_8));
    request.writeBytes(body);
    request.writeTo(socket.getOutputStream());
    return read(socket.getInputStream());
  }

  static byte[] bytes(MessageWriter message) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    message.writeTo(bytes);
    return bytes.toByteArray();
  }

  private static Reply read(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = in.read();
      assertThat(next).as("a byte of the reply").isNotNegative();
      head.append((char) next);
    }
    Matcher length = LENGTH.matcher(head);
    assertThat(length.find()).as(head.toString()).isTrue();
    byte[] body = in.readNBytes(Integer.parseInt(length.group(1)));
    return new Reply(head.toString(), HexFormat.of().formatHex(body));
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
