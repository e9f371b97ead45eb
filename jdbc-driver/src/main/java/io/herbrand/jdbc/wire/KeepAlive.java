package io.herbrand.jdbc.wire;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketOption;
import java.util.Map;

/**
 * Has the kernel probe an idle socket. That finds a peer which has vanished within two minutes, and
 * keeps a firewall from forgetting one which has not.
 */
public final class KeepAlive {
  /** By name, as a tool's own Java runtime may lack the module that declares them. */
  private static final Map<String, Integer> OPTIONS =
      Map.of("TCP_KEEPIDLE", 60, "TCP_KEEPINTERVAL", 10, "TCP_KEEPCOUNT", 6);

  private KeepAlive() {}

  public static void enable(Socket socket) throws IOException {
    socket.setKeepAlive(true);
    for (SocketOption<?> option : socket.supportedOptions()) {
      Integer value = OPTIONS.get(option.name());
      if (value != null) {
        set(socket, option, value);
      }
    }
  }

  private static <T> void set(Socket socket, SocketOption<T> option, int value) throws IOException {
    socket.setOption(option, option.type().cast(value));
  }
}
