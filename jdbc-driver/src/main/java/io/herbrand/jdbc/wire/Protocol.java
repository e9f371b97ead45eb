package io.herbrand.jdbc.wire;

import java.util.regex.Pattern;

/**
 * How the driver and the server use HTTP. A {@link WireCall} is a POST, and its reply has the
 * status 200 or holds a {@linkplain WireErrors failure}.
 *
 * <p>A connection lasts as long as the socket that opened it. That socket carries only calls that
 * return at once, so the server sees it close, and a cancel never queues behind a statement. Other
 * calls go over further sockets. All but the first call show the connection's secret token.
 *
 * <p>Old drivers must keep working. Within a version, a message only gains fields at its end, which
 * a reader that does not know them passes over. The form of a failure is the same in all versions.
 */
public final class Protocol {
  public static final int DEFAULT_PORT = 8765;

  /** What the path of each call begins with. */
  public static final String VERSION_PATH = "/v1/";

  /** A web page cannot send this type to another origin without asking first. */
  public static final String CONTENT_TYPE = "application/x-herbrand";

  public static final String LOGIN_SCHEME = "Basic ";
  public static final String TOKEN_SCHEME = "Bearer ";

  // The query parameters of OPEN, each a number.
  public static final String THREADS = "threads";
  public static final String MEMORY_BYTES = "memory";
  public static final String LOCK_TIMEOUT_MILLIS = "lock_timeout";

  /** The statements that one connection runs at a time. More wait in the driver. */
  public static final int MAX_RUNNING = 8;

  // A frame is rows, each after the mark ROW, and then one of the other marks.
  public static final int ROW = 0;
  public static final int MORE = 1;
  public static final int END = 2;
  public static final int FAILURE = 3;

  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.[0-9]{1,3}){3}|\\[[0:]+1])(:[0-9]+)?");

  private Protocol() {}

  /** Whether a host, with or without its port, is this machine whatever a name server says. */
  public static boolean isLoopback(String host) {
    return LOOPBACK.matcher(host).matches();
  }
}
