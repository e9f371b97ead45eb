/**
 * {@code herbrand serve}: one database for many clients, with their logins and limits. It runs
 * their statements on sessions, and speaks the messages of {@code io.herbrand.jdbc.wire}. Start at
 * {@code Server}, and follow a request from {@code RequestGate}.
 *
 * <p>A {@code ClientConnection} is the server's side of one connection: its user, its sockets and
 * its session. A {@code Portal} is one execution until its last frame is sent. Each holds a share
 * of the server's memory pool, and when the pool is full the largest share fails.
 *
 * <p>The server only finds a user's role. The session enforces it when a statement is prepared.
 * {@code PasswordLogins} queues the slow hashes in a short lane for each user and address, so a
 * flood of wrong logins fills only its own lane.
 */
@NullMarked
package io.herbrand.cli.serve;

import org.jspecify.annotations.NullMarked;
