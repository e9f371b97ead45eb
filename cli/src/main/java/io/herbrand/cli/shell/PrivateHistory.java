package io.herbrand.cli.shell;

import io.herbrand.sql.ScriptSplitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Set;
import org.jline.reader.LineReader;
import org.jline.reader.impl.history.DefaultHistory;
import org.jspecify.annotations.Nullable;

/**
 * The shell's history, which holds no password, in a file that only its owner can read. If the file
 * fails, the shell says so once and goes on with a history in memory.
 */
final class PrivateHistory extends DefaultHistory {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rw-------");

  private final String file;
  private final PrintStream err;
  private @Nullable LineReader reader;

  /** An empty name means no file. */
  PrivateHistory(String file, PrintStream err) {
    this.file = file;
    this.err = err;
  }

  static String usualFile() {
    String chosen = System.getenv("HERBRAND_HISTORY");
    return chosen != null ? chosen : FileNames.home() + "/.herbrand_history";
  }

  /** JLine calls this before each line. */
  @Override
  public void attach(LineReader lineReader) {
    if (reader == null) {
      reader = lineReader;
      try {
        if (holdsSomethingElse(Path.of(file))) {
          giveUpFile("is not a history file");
        } else if (!file.isEmpty() && makePrivate(Path.of(file))) {
          lineReader.setVariable(LineReader.HISTORY_FILE, Path.of(file).toRealPath());
        }
      } catch (IOException | InvalidPathException e) {
        giveUpFile("cannot be written");
      }
    }
    super.attach(lineReader);
  }

  /** JLine would delete each line that does not start with a time, as its own do. */
  private static boolean holdsSomethingElse(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (BufferedReader lines = Files.newBufferedReader(path, StandardCharsets.ISO_8859_1)) {
      String first = lines.readLine();
      return first != null && !first.matches("(?s)\\d+:.*");
    }
  }

  /** Whether it is a plain file. JLine replaces the file to shorten it, so no device will do. */
  private static boolean makePrivate(Path path) throws IOException {
    boolean hasPermissions = path.getFileSystem().supportedFileAttributeViews().contains("posix");
    if (Files.exists(path)) {
      if (hasPermissions && Files.isRegularFile(path)) {
        Files.setPosixFilePermissions(path, OWNER_ONLY);
      }
    } else if (hasPermissions) {
      Files.createFile(path, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
    } else {
      Files.createFile(path);
    }
    return Files.isRegularFile(path);
  }

  @Override
  public void add(Instant time, String input) {
    if (!input.isBlank() && !ScriptSplitter.mayHoldPassword(input)) {
      super.add(time, input);
    }
  }

  @Override
  public void load() {
    try {
      super.load();
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      giveUpFile("cannot be read");
    }
  }

  @Override
  public void save() {
    try {
      // Someone may have deleted the file, and JLine would make one that all can read.
      if (reader != null && reader.getVariable(LineReader.HISTORY_FILE) instanceof Path path) {
        makePrivate(path);
      }
      super.save();
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      giveUpFile("cannot be written");
    }
  }

  private void giveUpFile(String problem) {
    err.println("herbrand sql: " + file + " " + problem + ", so the history is not saved");
    if (reader != null) {
      reader.getVariables().remove(LineReader.HISTORY_FILE);
    }
  }
}
