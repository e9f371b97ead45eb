package io.herbrand.jdbc.remote;

import io.herbrand.jdbc.wire.Certificates;
import io.herbrand.jdbc.wire.KeepAlive;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Opens the remote driver's sockets to one server. */
final class Dialer {
  private static final int DEFAULT_TIMEOUT_SECONDS = 30;

  private final ServerAddress target;
  private final int timeoutMillis;
  private final @Nullable SSLSocketFactory tls;

  /** With 0 seconds, a default holds. */
  Dialer(ServerAddress target, int loginSeconds) {
    this.timeoutMillis = millis(loginSeconds > 0 ? loginSeconds : DEFAULT_TIMEOUT_SECONDS);
    this.target = target;
    this.tls = target.tls() ? trusting(target.trustedFile()) : null;
  }

  int timeoutMillis() {
    return timeoutMillis;
  }

  static int millis(int seconds) {
    return (int) Math.min(Integer.MAX_VALUE, 1000L * seconds);
  }

  HttpSocket dial() throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(new InetSocketAddress(target.host(), target.port()), timeoutMillis());
      socket.setSoTimeout(timeoutMillis());
      socket.setTcpNoDelay(true);
      KeepAlive.enable(socket);
      return new HttpSocket(socket, tls == null ? socket : secure(socket, tls), target.toString());
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  private Socket secure(Socket plain, SSLSocketFactory factory) throws IOException {
    String host = target.host().replaceAll("[\\[\\]]", "");
    SSLSocket socket = (SSLSocket) factory.createSocket(plain, host, target.port(), true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    socket.startHandshake();
    return socket;
  }

  /** The JVM's default context is passed over, as a tool may have made it trust everyone. */
  private static SSLSocketFactory trusting(@Nullable String file) {
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(file == null ? null : storeOf(Path.of(file)));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException | GeneralSecurityException | InvalidPathException e) {
      String cause = IoErrors.reason(e, "there is no file " + file);
      throw new HerbrandException(
              ErrorCode.SOURCE_UNREACHABLE, "cannot read the certificates to trust: " + cause)
          .withHint("tls_ca names a PEM file with the server's certificate, or that of its issuer");
    }
  }

  private static KeyStore storeOf(Path file) throws IOException, GeneralSecurityException {
    KeyStore store = Certificates.emptyStore();
    for (Certificate certificate : Certificates.read(file)) {
      store.setCertificateEntry("trusted" + store.size(), certificate);
    }
    return store;
  }
}
