package io.herbrand.cli.serve;

import io.herbrand.sql.Role;
import java.util.concurrent.CompletableFuture;

/** Decides who may connect to the server, and with which rights. */
interface Logins extends AutoCloseable {
  /**
   * Someone who may connect.
   *
   * @param hash that of the password, as {@link PasswordHash} writes it
   */
  record User(String name, Role role, String hash) {}

  /** Does not wait. A refusal is thrown, or is the future's failure. */
  CompletableFuture<User> check(String name, String password, String address);

  /** Takes note of changes to the users. */
  default void refresh() {}

  /** Whether someone who has logged in still has that password and role. */
  default boolean isCurrent(User user) {
    return true;
  }

  @Override
  default void close() {}

  /** Everyone is an admin, whatever name a tool sends. */
  final class Trusting implements Logins {
    @Override
    public CompletableFuture<User> check(String name, String password, String address) {
      return CompletableFuture.completedFuture(new User(name, Role.ADMIN, ""));
    }
  }
}
