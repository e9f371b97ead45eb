package io.herbrand.connectors.jdbc;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands on loopback between a driver and its test server, to hang or to die on demand. */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 9, InetAddress.getByName("127.0.0.1"));
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final String url;
  private volatile boolean frozen;

  Relay(String serverUrl) throws IOException {
    int port = URI.create(serverUrl.substring("jdbc:".length())).getPort();
    url = serverUrl.replace(":" + port + "/", ":" + listener.getLocalPort() + "/");
    start(
        () -> {
          while (true) {
            Socket client = listener.accept();
            Socket server = new Socket(listener.getInetAddress(), port);
            sockets.addAll(List.of(client, server));
            start(() -> copy(client, server));
            start(() -> copy(server, client));
          }
        });
  }

  String url() {
    return url;
  }

  /** From now on nothing gets through, but no connection is closed. */
  void freeze() {
    frozen = true;
  }

  void cut() {
    try {
      listener.close();
      for (Socket socket : sockets) {
        socket.close();
      }
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void close() {
    cut();
  }

  private void copy(Socket from, Socket to) throws IOException {
    byte[] buffer = new byte[1 << 16];
    InputStream in = from.getInputStream();
    for (int length = in.read(buffer); length > 0 && !frozen; length = in.read(buffer)) {
      to.getOutputStream().write(buffer, 0, length);
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void start(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException e) {
                // Closing the sockets is how these threads are ended.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
