package io.herbrand.cli.serve;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.net.InetAddress;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The checked settings of a server. None can be made that would let other machines in without a
 * login, or unasked without TLS.
 *
 * @param users null for the {@link DefaultUsers}, or for none if it trusts
 * @param trusts whether it asks for no login
 * @param certificate a PEM chain if there is a key, else a PKCS12 store
 */
record ServeOptions(
    String directory,
    InetAddress address,
    int port,
    @Nullable Path users,
    boolean trusts,
    boolean allowsCleartext,
    @Nullable Path certificate,
    @Nullable Path key,
    ServerLimits limits) {

  ServeOptions {
    if (trusts && users != null) {
      throw invalid("--trust cannot go with --users");
    }
    if (key != null && certificate == null) {
      throw invalid("--tls-key needs --tls-cert");
    }
    if (!address.isLoopbackAddress()) {
      String exposed = address.getHostAddress() + " is not a loopback address, so ";
      if (trusts) {
        throw new HerbrandException(
                ErrorCode.INVALID_ARGUMENT, exposed + "--trust would make anyone an admin")
            .withHint("leave out --trust or --host");
      }
      if (certificate == null && !allowsCleartext) {
        throw new HerbrandException(
                ErrorCode.INVALID_ARGUMENT,
                exposed + "without TLS passwords and data would travel in the clear")
            .withHint("give --tls-cert and --tls-key, or on a private network --allow-cleartext");
      }
    }
  }

  static HerbrandException invalid(String problem) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, problem)
        .withHint("see 'herbrand serve --help'");
  }

  static Path pathOf(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw invalid(String.valueOf(e.getMessage()));
    }
  }
}
