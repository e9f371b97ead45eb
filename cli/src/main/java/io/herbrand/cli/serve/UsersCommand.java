package io.herbrand.cli.serve;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code herbrand serve users}: sets or removes one user.
 *
 * @param role as it is written, or null to remove the user
 */
record UsersCommand(Path file, String name, @Nullable String role) {
  /** It must fit the header of a request. */
  private static final int MAX_PASSWORD_CHARS = 1024;

  /** No message repeats an argument, as one too many is likely a password. */
  static UsersCommand parse(List<String> args) {
    boolean sets = args.size() == 4 && args.get(1).equals("set");
    if (!sets && !(args.size() == 3 && args.get(1).equals("remove"))) {
      throw ServeOptions.invalid("expected 'users FILE set NAME ROLE' or 'users FILE remove NAME'");
    }
    if (!UsersFile.NAME.matcher(args.get(2)).matches()) {
      throw ServeOptions.invalid("a user's name is letters and digits, with _ . @ or - among them");
    }
    if (sets && !UsersFile.ROLES.containsKey(args.get(3))) {
      throw ServeOptions.invalid("the role must be admin or read-only");
    }
    return new UsersCommand(
        ServeOptions.pathOf(args.get(0)), args.get(2), sets ? args.get(3) : null);
  }

  void run(InputStream in) {
    // Reading it first also keeps a file of another kind from being changed.
    boolean known = Files.exists(file) && UsersFile.read(file).containsKey(name);
    if (role != null) {
      String hash = PasswordHash.of(password(in), PasswordHash.ITERATIONS);
      UsersFile.replace(file, name, role + " " + hash);
    } else if (known) {
      UsersFile.replace(file, name, null);
    } else {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, file + " has no user " + name);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private String password(InputStream in) {
    boolean typed = in == System.in && Boolean.getBoolean("herbrand.terminal");
    String password = typed ? ask() : firstLine(in);
    if (password.isBlank() || password.length() > MAX_PASSWORD_CHARS) {
      throw new HerbrandException(
          ErrorCode.INVALID_ARGUMENT,
          "a password has 1 to " + MAX_PASSWORD_CHARS + " characters, not all of them blank");
    }
    return password;
  }

  @SuppressWarnings("SystemConsoleNull") // It is null when standard output is redirected.
  private String ask() {
    Console console = System.console();
    if (console == null) {
      throw new HerbrandException(ErrorCode.IO, "cannot hide the password as it is typed")
          .withHint("do not redirect standard output, or pipe the password in");
    }
    char[] password = console.readPassword("Password for %s: ", name);
    if (password == null || !Arrays.equals(password, console.readPassword("Once more: "))) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "the passwords differ");
    }
    return new String(password);
  }

  private static String firstLine(InputStream in) {
    try {
      String line =
          new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8)).readLine();
      return Objects.requireNonNullElse(line, "");
    } catch (IOException e) {
      throw new HerbrandException(ErrorCode.IO, "cannot read the password: " + e.getMessage());
    }
  }
}
