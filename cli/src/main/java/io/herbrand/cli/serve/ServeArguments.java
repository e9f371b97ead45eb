package io.herbrand.cli.serve;

import static io.herbrand.cli.serve.ServeOptions.invalid;

import io.herbrand.jdbc.wire.Protocol;
import io.herbrand.storage.limit.Quantities;
import io.herbrand.storage.limit.RunLimits;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line of {@code herbrand serve}, which picocli reads and makes the help text from. */
@Command(
    sortOptions = false,
    separator = " ",
    synopsisHeading = "usage: ",
    customSynopsis = {
      "herbrand serve --db DIR [--port N] [--users FILE | --trust] [OPTION]...",
      "       herbrand serve users FILE set NAME admin|read-only",
      "       herbrand serve users FILE remove NAME"
    },
    description =
        "Serves a database at jdbc:herbrand://HOST:PORT, until it gets SIGTERM or Ctrl-C.",
    footer = "'users set' asks for the password, or reads it from standard input.")
final class ServeArguments {
  private static final int HELP_WIDTH = 100;
  private static final long MAX_REQUEST_BYTES = 1L << 30;

  @Option(names = "--db", paramLabel = "DIR", description = "the database, made if it is absent")
  @Nullable String directory;

  @Option(names = "--port", paramLabel = "N", description = "0 picks a free one (default: 8765)")
  String port = String.valueOf(Protocol.DEFAULT_PORT);

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "where to listen; all but loopback needs TLS (default: 127.0.0.1)")
  String host = "127.0.0.1";

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description =
          "who may log in (default: DIR/herbrand.users, which the first start%n"
              + "makes with the user admin, whose password is in%nDIR/herbrand.password)")
  @Nullable Path users;

  @Option(
      names = "--trust",
      arity = "0",
      description = "ask for no login: every account on this machine is an admin")
  boolean trusts;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description =
          "a PEM certificate chain, or with no --tls-key a PKCS12 store, whose password is in HERBRAND_TLS_PASSWORD")
  @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "the certificate's PEM key")
  @Nullable Path key;

  @Option(
      names = "--allow-cleartext",
      arity = "0",
      description = "serve other machines without TLS, passwords included")
  boolean allowsCleartext;

  @Option(names = "--max-connections", paramLabel = "N", description = "(default: 100)")
  String connections = "100";

  @Option(
      names = "--max-request",
      paramLabel = "SIZE",
      description = "the most for one statement or batch with its values (default: 64MB)")
  String requestSize = "64MB";

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "for all statements together (default: two thirds of the heap)")
  String memory = String.valueOf(RunLimits.defaults().memoryBytes());

  @Option(
      names = "--query-timeout",
      paramLabel = "TIME",
      description = "the most for one statement, or 0 for no limit (default: 10min)")
  String queryTimeout = "10min";

  @Option(
      names = "--idle-timeout",
      paramLabel = "TIME",
      description = "how long an idle client may hold up others, or 0 (default: 5min)")
  String idleTimeout = "5min";

  @Option(
      names = {"-h", "--help"},
      description = "print this text")
  boolean help;

  static String usage() {
    return new CommandLine(new ServeArguments())
        .setUsageHelpWidth(HELP_WIDTH)
        .getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /** Picocli's own messages would repeat a value, which may be a password. */
  static ServeOptions parse(List<String> args) {
    ServeArguments given = new ServeArguments();
    try {
      new CommandLine(given)
          .setSeparator("=")
          .setExpandAtFiles(false)
          .setOverwrittenOptionsAllowed(true)
          .parseArgs(args.toArray(String[]::new));
    } catch (CommandLine.UnmatchedArgumentException e) {
      throw invalid("unknown option '" + e.getUnmatched().get(0).split("=", 2)[0] + "'");
    } catch (CommandLine.MissingParameterException e) {
      throw invalid(
          ((CommandLine.Model.OptionSpec) e.getMissing().get(0)).longestName() + " needs a value");
    } catch (CommandLine.MaxValuesExceededException e) {
      throw invalid("a switch such as --trust takes no value");
    } catch (CommandLine.ParameterException e) {
      throw invalid(String.valueOf(e.getMessage()));
    }
    return given.options();
  }

  private ServeOptions options() {
    if (directory == null) {
      throw invalid("--db is missing");
    }
    ServerLimits limits =
        new ServerLimits(
            number("--max-connections", connections, 1, 10_000),
            size("--max-request", requestSize),
            size("--memory", memory),
            time("--query-timeout", queryTimeout),
            time("--idle-timeout", idleTimeout));
    if (limits.requestBytes() > MAX_REQUEST_BYTES) {
      throw invalid("--max-request can be 1GB at most");
    }
    return new ServeOptions(
        directory,
        address(),
        number("--port", port, 0, 65_535),
        users,
        trusts,
        allowsCleartext,
        certificate,
        key,
        limits);
  }

  @SuppressWarnings("AddressSelection") // The one that is checked is the one that is bound.
  private InetAddress address() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw invalid("unknown host '" + host + "'");
    }
  }

  private static int number(String option, String text, int least, int most) {
    int number = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
    if (number < least || number > most) {
      throw invalid("%s must be from %d to %d, not '%s'".formatted(option, least, most, text));
    }
    return number;
  }

  private static long size(String option, String text) {
    return Quantities.bytes(text)
        .orElseThrow(() -> invalid(option + " must be a size such as 512MB, not '" + text + "'"));
  }

  /** A time needs a unit, as a bare 30 would be taken for seconds by some and not by others. */
  private static Duration time(String option, String text) {
    return Quantities.time(text)
        .filter(time -> time.isZero() || !text.matches("[0-9 ]+"))
        .orElseThrow(
            () -> invalid(option + " must be a time such as 30s or 5min, not '" + text + "'"));
  }
}
