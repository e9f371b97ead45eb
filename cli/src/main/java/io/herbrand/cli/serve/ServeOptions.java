package io.herbrand.cli.serve;

import static io.herbrand.cli.serve.ServeOptions.invalid;

import io.herbrand.jdbc.wire.Protocol;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Quantities;
import io.herbrand.storage.limit.RunLimits;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The checked command line of {@code herbrand serve}. None can be made that would let other
 * machines in without a login, or unasked without TLS.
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

  static final String USAGE =
      """
      usage: herbrand serve --db DIR [--port N] [--users FILE | --trust] [OPTION]...
             herbrand serve users FILE set NAME admin|read-only
             herbrand serve users FILE remove NAME

      Serves a database at jdbc:herbrand://HOST:PORT, until it gets SIGTERM or Ctrl-C.

        --db DIR              the database, made if it is absent
        --port N              0 picks a free one (default: 8765)
        --host ADDRESS        where to listen; all but loopback needs TLS (default: 127.0.0.1)
        --users FILE          who may log in (default: DIR/herbrand.users, which the first start
                              makes with the user admin, whose password is in DIR/herbrand.password)
        --trust               ask for no login: every account on this machine is an admin
        --tls-cert FILE       a PEM certificate chain, or with no --tls-key a PKCS12 store,
                              whose password is in HERBRAND_TLS_PASSWORD
        --tls-key FILE        the certificate's PEM key
        --allow-cleartext     serve other machines without TLS, passwords included
        --max-connections N   (default: 100)
        --max-request SIZE    the most for one statement or batch with its values (default: 64MB)
        --memory SIZE         for all statements together (default: two thirds of the heap)
        --query-timeout TIME  the most for one statement, or 0 for no limit (default: 10min)
        --idle-timeout TIME   how long an idle client may hold up others, or 0 (default: 5min)
        -h, --help            print this text

      'users set' asks for the password, or reads it from standard input.
      """;

  private static final Set<String> WITH_VALUE =
      Set.of(
          "--db",
          "--port",
          "--host",
          "--users",
          "--tls-cert",
          "--tls-key",
          "--max-connections",
          "--max-request",
          "--memory",
          "--query-timeout",
          "--idle-timeout");
  private static final Set<String> SWITCHES = Set.of("--trust", "--allow-cleartext");
  private static final long MAX_REQUEST_BYTES = 1L << 30;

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

  static ServeOptions parse(List<String> args) {
    Given given = Given.of(args);
    String directory = given.values().get("--db");
    if (directory == null) {
      throw invalid("--db is missing");
    }
    ServerLimits limits =
        new ServerLimits(
            given.number("--max-connections", 100, 1, 10_000),
            given.size("--max-request", "64MB"),
            given.size("--memory", String.valueOf(RunLimits.defaults().memoryBytes())),
            given.time("--query-timeout", "10min"),
            given.time("--idle-timeout", "5min"));
    if (limits.requestBytes() > MAX_REQUEST_BYTES) {
      throw invalid("--max-request can be 1GB at most");
    }
    return new ServeOptions(
        directory,
        addressOf(given.values().getOrDefault("--host", "127.0.0.1")),
        given.number("--port", Protocol.DEFAULT_PORT, 0, 65_535),
        given.file("--users"),
        given.values().containsKey("--trust"),
        given.values().containsKey("--allow-cleartext"),
        given.file("--tls-cert"),
        given.file("--tls-key"),
        limits);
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

  @SuppressWarnings("AddressSelection") // The one that is checked is the one that is bound.
  private static InetAddress addressOf(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw invalid("unknown host '" + host + "'");
    }
  }

  /** The options as they were typed. */
  private record Given(Map<String, String> values) {
    /** No message repeats the value of an unknown option, which may be a password. */
    static Given of(List<String> args) {
      Map<String, String> values = new HashMap<>();
      Iterator<String> rest = args.iterator();
      while (rest.hasNext()) {
        String[] pair = rest.next().split("=", 2);
        String option = pair[0];
        if (SWITCHES.contains(option)) {
          if (pair.length == 2) {
            throw invalid(option + " takes no value");
          }
          values.put(option, "");
        } else if (!WITH_VALUE.contains(option)) {
          throw invalid("unknown option '" + option + "'");
        } else if (pair.length == 1 && !rest.hasNext()) {
          throw invalid(option + " needs a value");
        } else {
          values.put(option, pair.length == 2 ? pair[1] : rest.next());
        }
      }
      return new Given(values);
    }

    int number(String option, int otherwise, int least, int most) {
      String text = values.getOrDefault(option, String.valueOf(otherwise));
      int number = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
      if (number < least || number > most) {
        throw invalid("%s must be from %d to %d, not '%s'".formatted(option, least, most, text));
      }
      return number;
    }

    long size(String option, String otherwise) {
      String text = values.getOrDefault(option, otherwise);
      return Quantities.bytes(text)
          .orElseThrow(() -> invalid(option + " must be a size such as 512MB, not '" + text + "'"));
    }

    /** A time needs a unit, as a bare 30 would be taken for seconds by some and not by others. */
    Duration time(String option, String otherwise) {
      String text = values.getOrDefault(option, otherwise);
      return Quantities.time(text)
          .filter(time -> time.isZero() || !text.matches("[0-9 ]+"))
          .orElseThrow(
              () -> invalid(option + " must be a time such as 30s or 5min, not '" + text + "'"));
    }

    @Nullable Path file(String option) {
      String name = values.get(option);
      return name == null ? null : pathOf(name);
    }
  }
}
