package io.herbrand.jdbc.remote;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The address of a server, and how the remote driver logs in to it.
 *
 * @param host a name or an address, which for IPv6 is in brackets
 * @param trustedFile the only certificates to trust, or null for the JVM's
 * @param limits those that the user set, as the parameters of the opening call
 */
public record ServerAddress(
    String host,
    int port,
    boolean tls,
    @Nullable String trustedFile,
    String user,
    String password,
    Map<String, Long> limits) {
  /** As in a URL, and so without the password. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}
