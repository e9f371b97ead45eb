package io.herbrand.cli.serve;

import io.herbrand.cli.serve.Logins.User;
import io.herbrand.sql.Role;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import io.herbrand.storage.diagnostic.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file with a line {@code NAME ROLE HASH} for each user. A {@code #} begins a line of comment.
 */
final class UsersFile {
  static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.@-]{0,127}");
  static final Map<String, Role> ROLES = Map.of("admin", Role.ADMIN, "read-only", Role.READ_ONLY);

  private UsersFile() {}

  static Map<String, User> read(Path file) {
    Map<String, User> users = new HashMap<>();
    List<String> lines = lines(file);
    for (int i = 0; i < lines.size(); i++) {
      List<String> words = words(lines.get(i));
      if (words.get(0).isEmpty() || words.get(0).startsWith("#")) {
        continue;
      }
      // Without the line's text, where someone may have typed a password.
      Location place = new Location(file.toString(), i + 1, 0, "");
      Role role = words.size() == 3 ? ROLES.get(words.get(1)) : null;
      if (role == null
          || !NAME.matcher(words.get(0)).matches()
          || !PasswordHash.isWellFormed(words.get(2))) {
        throw new HerbrandException(ErrorCode.INVALID_VALUE, "expected a name, a role and a hash")
            .at(place)
            .withHint(
                "remove the line, and run: herbrand serve users FILE set NAME admin|read-only");
      }
      if (users.put(words.get(0), new User(words.get(0), role, words.get(2))) != null) {
        throw new HerbrandException(ErrorCode.INVALID_VALUE, "the user is listed twice").at(place);
      }
    }
    return users;
  }

  /** Differs once the file has changed. */
  static String version(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.fileKey() + " " + now.lastModifiedTime() + " " + now.size();
    } catch (IOException e) {
      return "";
    }
  }

  /** Gives a user a new line, or none. The file changes in one step, and keeps its other lines. */
  static void replace(Path file, String name, @Nullable String roleAndHash) {
    boolean exists = Files.exists(file);
    List<String> lines = new ArrayList<>(exists ? lines(file) : List.of());
    lines.removeIf(line -> words(line).get(0).equals(name));
    if (roleAndHash != null) {
      lines.add(name + " " + roleAndHash);
    }
    write(file, lines, /* keepsRights= */ exists);
  }

  /** Puts a file that only its owner can read in the place of whatever has that name. */
  static void writePrivately(Path file, List<String> lines) {
    write(file, lines, /* keepsRights= */ false);
  }

  private static void write(Path file, List<String> lines, boolean keepsRights) {
    try {
      Path real = keepsRights ? file.toRealPath() : file.toAbsolutePath();
      // A temporary file is for its owner alone.
      Path draft = Files.createTempFile(real.resolveSibling("."), "users", ".new");
      try {
        Files.write(draft, lines, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        if (keepsRights) {
          copyRights(real, draft);
        }
        Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw IoErrors.cannot("write", file, e);
    }
  }

  /** The server may run as another account than the one that edits its users. */
  private static void copyRights(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes rights = Files.readAttributes(from, PosixFileAttributes.class);
      view.setOwner(rights.owner());
      view.setGroup(rights.group());
      view.setPermissions(rights.permissions());
    }
  }

  private static List<String> words(String line) {
    return List.of(line.strip().split("\\s+", -1));
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw IoErrors.cannot("read", file, e);
    }
  }
}
