package io.herbrand.cli.serve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** The users of a server that is given no file of them. They live in the database's directory. */
final class DefaultUsers {
  static final String ADMIN = "admin";
  static final String USERS_FILE = "herbrand.users";
  static final String PASSWORD_FILE = "herbrand.password";

  private static final int PASSWORD_BYTES = 16;

  private DefaultUsers() {}

  /**
   * The users file of a database, which the first call makes with one admin. The caller must have
   * the database open, as its lock keeps two servers from making different passwords.
   */
  static Path fileIn(Path directory, Consumer<String> log) {
    Path users = directory.resolve(USERS_FILE);
    Path passwordFile = directory.resolve(PASSWORD_FILE);
    if (!Files.exists(users)) {
      byte[] secret = new byte[PASSWORD_BYTES];
      new SecureRandom().nextBytes(secret);
      String password = HexFormat.of().formatHex(secret);
      // The password goes first, so that no crash leaves an admin whose password nobody has.
      UsersFile.writePrivately(passwordFile, List.of(password));
      UsersFile.replace(
          users, ADMIN, "admin " + PasswordHash.of(password, PasswordHash.ITERATIONS));
      log.accept("made the user " + ADMIN + ", whose password is in " + passwordFile);
    } else if (Files.exists(passwordFile)) {
      log.accept(
          "the users are in %s, and the first password of %s is in %s"
              .formatted(users, ADMIN, passwordFile));
    } else {
      log.accept("the users are in " + users);
    }
    return users;
  }
}
