package io.herbrand.cli.serve;

import io.herbrand.jdbc.wire.Protocol;
import java.time.Duration;

/**
 * What the clients of a server may use. A time of zero sets no limit.
 *
 * @param memoryBytes for all statements and requests together
 */
record ServerLimits(
    int connections,
    long requestBytes,
    long memoryBytes,
    Duration queryTimeout,
    Duration idleTimeout) {
  /** The prepared statements of one connection, and likewise its unread results. */
  static final int OPEN_STATEMENTS = 1000;

  /** The sockets of one connection: those that its driver runs statements on, and its first. */
  static final int SOCKETS = Protocol.MAX_RUNNING + 1;
}
